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
    Import | Constant | Variables | Fun | Predicate | Query;

Import:
    'import' path=Path;

Constant:
    'const' binder=Binder '=' value=Term;

Variables:
    'var' binders+=Binder (',' binders+=Binder)*;

Fun:
    'fun' binder=Binder '(' (parameters+=Binder (',' parameters+=Binder)*)? ')' '=' value=Term;

Predicate:
    'pred' binder=Binder
    '(' (parameters+=Binder (',' parameters+=Binder)*)? (';' bounds+=Binder (',' bounds+=Binder)*)? ')'
    '{' rules+=Formula (('|' | '||') rules+=Formula)* '}';

Query:
    negated?='not'?
    ( kind='sat' binder=Binder? '{' antecedents+=Formula (('|' | '||') antecedents+=Formula)* '}'
    | kind='entail' binder=Binder? '{' antecedents+=Formula (('|' | '||') antecedents+=Formula)*
      '|=' consequents+=Formula (('|' | '||') consequents+=Formula)* '}'
    );

Formula:
    ('exists' existentials+=Binder (',' existentials+=Binder)* ('.' | '·'))?
    (constraint=Constraint<false> (':' spatial=Spatial)? | spatial=Spatial);

// Atoms

Spatial:
    atoms+=Atom ('*' atoms+=Atom)*;

Atom:
    Empty | Rest | Call | PointsTo;

Empty:
    keyword='emp';

Rest:
    keyword='true';

Call:
    callee=Reference '(' (arguments+=Term (',' arguments+=Term)*)? (';' bounds+=Term (',' bounds+=Term)*)? ')';

PointsTo:
    address=Operand '|->' value=Operand;

// A term without `*`, which separates atoms here, and without `|`, which separates alternatives.
Operand infers Term:
    Ors<false, false>;

// Constraints. With `Bar` they are inside parentheses, where `|` is an operator.

Constraint<Bar>:
    Conjunction<Bar> ({infer Or.operands+=current} ('||' operands+=Conjunction<Bar>)+)?;

Conjunction<Bar> infers Constraint:
    Literal<Bar> ({infer And.operands+=current} ('&&' operands+=Literal<Bar>)+)?;

Literal<Bar> infers Constraint:
    Truth | Not<Bar> | EnclosedConstraint | Chain<Bar>;

Truth:
    value=('true' | 'false');

Not<Bar>:
    '!' operand=Literal<Bar>;

EnclosedConstraint:
    '(' operand=Constraint<true> ')';

Chain<Bar>:
    operands+=Ors<true, Bar> (relations+=('==' | '=' | '!=' | '<' | '<=' | '>' | '>=') operands+=Ors<true, Bar>)+;

// Terms, from the loosest operator to the tightest

Term:
    Ors<true, true>;

Ors<Star, Bar> infers Term:
    Xors<Star> (<Bar> {infer Bitwise.operands+=current} (operators+='|' operands+=Xors<Star>)+)?;

Xors<Star> infers Term:
    Ands<Star> ({infer Bitwise.operands+=current} (operators+='^' operands+=Ands<Star>)+)?;

Ands<Star> infers Term:
    Shifts<Star> ({infer Bitwise.operands+=current} (operators+='&' operands+=Shifts<Star>)+)?;

Shifts<Star> infers Term:
    Summands<Star> ({infer Shift.operands+=current} (operators+=('<<' | '>>') operands+=Summands<Star>)+)?;

Summands<Star> infers Term:
    Factors<Star> ({infer Sum.operands+=current} (operators+=('+' | '-') operands+=Factors<Star>)+)?;

Factors<Star> infers Term:
    Factor
    ({infer Product.operands+=current} ((<Star> operators+='*' | operators+=('·' | '/' | '%')) operands+=Factor)+)?;

Factor infers Term:
    Application | Reference | Numeral | Unbounded | Negative | Complement | EnclosedTerm;

Application:
    callee=Reference '(' (arguments+=Term (',' arguments+=Term)*)? ')';

Numeral:
    digits=NUMBER;

Unbounded:
    keyword='inf';

Negative:
    '-' operand=Factor;

Complement:
    '~' operand=Factor;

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
