// The one source of the syntax. "Adding syntax" in docs/architecture.md says what to do after a change.
// Operators stand here in ASCII; parser/spellings.ts has their other spellings.
// Chains of one operator are flat lists, so that a long sum or conjunction is no deeper than a short one.
// Where the next token does not tell which way to go, parser/decisions.ts does.
grammar Slah

// These can never be names, and the list is closed. Any other word is a keyword only where a rule expects it.
type ReservedWord =
    'import' | 'const' | 'var' | 'pred' | 'not' | 'sat' | 'entail' | 'exists' | 'emp' | 'true' | 'false' | 'inf';

entry File:
    declarations+=Declaration*;

Declaration:
    Import | Constant | Variables | Predicate | Query;

Import:
    'import' path=Path;

Constant:
    'const' binder=Binder '=' value=Term;

Variables:
    'var' binders+=Binder (',' binders+=Binder)*;

Predicate:
    'pred' binder=Binder
    '(' (parameters+=Binder (',' parameters+=Binder)*)? (';' bounds+=Binder (',' bounds+=Binder)*)? ')'
    '{' rules+=Formula (('|' | '||') rules+=Formula)* '}';

Query:
    negated?='not'?
    ( kind='sat' binder=Binder? '{' antecedent=Formula '}'
    | kind='entail' binder=Binder? '{' antecedent=Formula '|=' consequent=Formula '}'
    );

Formula:
    ('exists' existentials+=Binder (',' existentials+=Binder)* ('.' | '·'))?
    (constraint=Constraint (':' spatial=Spatial)? | spatial=Spatial);

// Atoms

Spatial:
    atoms+=Atom ('*' atoms+=Atom)*;

Atom:
    Empty | Call | PointsTo;

Empty:
    keyword='emp';

Call:
    callee=Reference '(' (arguments+=Term (',' arguments+=Term)*)? (';' bounds+=Term (',' bounds+=Term)*)? ')';

PointsTo:
    address=Operand '|->' value=Operand;

// A term without `*`, which separates atoms here.
Operand infers Term:
    Summands<false>;

// Constraints

Constraint:
    Conjunction ({infer Or.operands+=current} ('||' operands+=Conjunction)+)?;

Conjunction infers Constraint:
    Literal ({infer And.operands+=current} ('&&' operands+=Literal)+)?;

Literal infers Constraint:
    Truth | Not | EnclosedConstraint | Chain;

Truth:
    value=('true' | 'false');

Not:
    '!' operand=Literal;

EnclosedConstraint:
    '(' operand=Constraint ')';

Chain:
    operands+=Term (relations+=('==' | '=' | '!=' | '<' | '<=' | '>' | '>=') operands+=Term)+;

// Terms

Term:
    Summands<true>;

Summands<Star> infers Term:
    Factors<Star> ({infer Sum.operands+=current} (operators+=('+' | '-') operands+=Factors<Star>)+)?;

Factors<Star> infers Term:
    Factor ({infer Product.operands+=current} ((<Star> operators+='*' | operators+=('·' | '%')) operands+=Factor)+)?;

Factor infers Term:
    Reference | Numeral | Unbounded | Negative | EnclosedTerm;

Numeral:
    digits=NUMBER;

Unbounded:
    keyword='inf';

Negative:
    '-' operand=Factor;

EnclosedTerm:
    '(' operand=Term ')';

// Leaves

Binder:
    name=NAME;

Reference:
    name=NAME;

Path:
    quoted=STRING;

terminal NAME: /[\p{L}\p{Nl}_][\p{L}\p{M}\p{Nd}\p{Nl}_₀-₉\u200c\u200d]*['′’″]*/u;
terminal NUMBER: /0[xX][0-9a-fA-F]+|[0-9]+/;
terminal STRING: /"[^"\r\n]*"|“[^”\r\n]*”/;

hidden terminal SPACE: /[\s\u0085\u00ad\u200b-\u200f\u2060]+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\r\n]*/;
