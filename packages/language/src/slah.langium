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
    Import | Constant | Variables | Fun | Predicate | Query | Word | Procedure;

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

Word:
    'word' width=Numeral;

Procedure:
    negated?='not'? 'proc' binder=Binder '(' (parameters+=Binder (',' parameters+=Binder)*)? ')'
    ('forall' ghosts+=Binder (',' ghosts+=Binder)*)?
    ('requires' requires=Choice)? ('ensures' ensures=Choice)? body=Block?;

// Statements. These rules take more than the language allows, so that the analysis can say what is wrong: a loop without
// an invariant, an assignment to what is no place, a call inside an expression, and a read of memory in a formula.

Block:
    '{' statements+=Statement* '}';

Statement:
    Let | If | While | Jump | Return | Assert | Effect;

Let:
    'let' binder=Binder '=' value=Term ';';

If:
    'if' condition=Condition whenTrue=Body ('else' whenFalse=Body)?;

Body:
    content=(Block | Statement);

While:
    'while' condition=Condition ('invariant' invariant=Choice)? ('decreases' measure=Term)? body=Block;

Condition:
    '(' constraint=Constraint<true> ')';

Jump:
    keyword=('break' | 'continue') ';';

Return:
    'return' value=Term? ';';

Assert:
    'assert' claim=Choice ';';

// An assignment, a store or a call.
Effect:
    target=Factor (operator=('=' | '+=' | '-=' | '&=' | '|=') value=Term)? ';';

// Formulas

Choice:
    alternatives+=Formula (('|' | '||') alternatives+=Formula)*;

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
    Negative | Complement | Read | Primary ({infer Indexed.base=current} indices+=Index+)?;

Primary infers Term:
    Application | Reference | Numeral | Unbounded | EnclosedTerm;

Read:
    operator=('*' | '**') operand=Factor;

Index:
    '[' offset=Term ']';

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
