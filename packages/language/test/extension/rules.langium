// Syntax that the language does not have, to test that the front end has room for it. A rule here replaces the one of
// the same name in slah.langium.

Declaration:
    Import | Constant | Variables | Predicate | Query | Fun | Word | Procedure;

Fun:
    'fun' binder=Binder '(' (parameters+=Binder (',' parameters+=Binder)*)? ')' '=' value=Expression;

Word:
    'word' width=Numeral;

Procedure:
    negated?='not'? 'proc' binder=Binder '(' (parameters+=Binder (',' parameters+=Binder)*)? ')'
    ('forall' universals+=Binder (',' universals+=Binder)*)?
    ('requires' requires=Choice)? ('ensures' ensures=Choice)? body=Block?;

Query:
    negated?='not'?
    ( kind='sat' binder=Binder? '{' antecedent=Choice '}'
    | kind='entail' binder=Binder? '{' antecedent=Choice '|=' consequent=Choice '}'
    );

Choice:
    alternatives+=Formula (('|' | '||') alternatives+=Formula)*;

Formula:
    ('exists' existentials+=Binder (',' existentials+=Binder)* ('.' | '·'))?
    (constraint=Constraint<false> (':' spatial=Spatial)? | spatial=Spatial);

Atom:
    Empty | Anything | Call | PointsTo;

Anything:
    keyword='true';

// Statements

Block:
    '{' statements+=Statement* '}';

Statement:
    Let | If | While | Jump | Return | Assert | Effect;

Let:
    'let' binder=Binder '=' value=Expression ';';

If:
    'if' '(' condition=Constraint<true> ')' then=Body ('else' otherwise=Body)?;

Body:
    content=(Block | Statement);

While:
    'while' '(' condition=Constraint<true> ')' 'invariant' invariant=Choice ('decreases' measure=Term)? body=Block;

Jump:
    keyword=('break' | 'continue') ';';

Return:
    'return' value=Expression? ';';

Assert:
    'assert' claim=Choice ';';

Effect:
    target=Factor<true> (operator=('=' | '+=' | '-=' | '&=' | '|=') value=Expression)? ';';

// Constraints. `Code` allows reads of memory, and a bare `|`.

Constraint<Code>:
    Conjunction<Code> ({infer Or.operands+=current} ('||' operands+=Conjunction<Code>)+)?;

Conjunction<Code> infers Constraint:
    Literal<Code> ({infer And.operands+=current} ('&&' operands+=Literal<Code>)+)?;

Literal<Code> infers Constraint:
    Truth | Not<Code> | EnclosedConstraint<Code> | Chain<Code, Code>;

Not<Code>:
    '!' operand=Literal<Code>;

EnclosedConstraint<Code>:
    '(' operand=Constraint<Code> ')';

Chain<Bar, Code>:
    operands+=Bits<true, Bar, Code> (relations+=('==' | '=' | '!=' | '<' | '<=' | '>' | '>=') operands+=Bits<true, Bar, Code>)+;

// Terms

Term:
    Bits<true, false, false>;

Operand infers Term:
    Bits<false, false, false>;

Expression infers Term:
    Bits<true, true, true>;

Bits<Star, Bar, Code> infers Term:
    Xors<Star, Code> (<Bar> {infer BitOr.operands+=current} ('|' operands+=Xors<Star, Code>)+)?;

Xors<Star, Code> infers Term:
    Masks<Star, Code> ({infer BitXor.operands+=current} ('^' operands+=Masks<Star, Code>)+)?;

Masks<Star, Code> infers Term:
    Shifts<Star, Code> ({infer BitAnd.operands+=current} ('&' operands+=Shifts<Star, Code>)+)?;

Shifts<Star, Code> infers Term:
    Summands<Star, Code> ({infer Shift.operands+=current} (operators+=('<<' | '>>') operands+=Summands<Star, Code>)+)?;

Summands<Star, Code> infers Term:
    Factors<Star, Code> ({infer Sum.operands+=current} (operators+=('+' | '-') operands+=Factors<Star, Code>)+)?;

Factors<Star, Code> infers Term:
    Factor<Code>
    ({infer Product.operands+=current} ((<Star> operators+='*' | operators+=('·' | '%' | '/')) operands+=Factor<Code>)+)?;

Factor<Code> infers Term:
    Negative<Code> | <Code> Read | Primary<Code> (<Code> {infer Indexed.base=current} indices+=Index+)?;

Primary<Code> infers Term:
    Application<Code> | Reference | Numeral | Unbounded | EnclosedTerm<Code>;

Negative<Code>:
    operator=('-' | '~') operand=Factor<Code>;

Read:
    operator=('*' | '**') operand=Factor<true>;

Index:
    '[' offset=Expression ']';

Application<Code>:
    callee=Reference '(' (arguments+=Bits<true, true, Code> (',' arguments+=Bits<true, true, Code>)*)? ')';

EnclosedTerm<Code>:
    '(' operand=Bits<true, true, Code> ')';
