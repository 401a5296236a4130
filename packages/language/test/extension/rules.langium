// Procedures, which the language does not have, to test that the front end has room for it. A rule here replaces the one of
// the same name in slah.langium.

Declaration:
    Import | Constant | Variables | Predicate | Fun | Query | Word | Procedure;

Word:
    'word' width=Numeral;

Procedure:
    negated?='not'? 'proc' binder=Binder '(' (parameters+=Binder (',' parameters+=Binder)*)? ')'
    ('forall' universals+=Binder (',' universals+=Binder)*)?
    ('requires' requires=Choice)? ('ensures' ensures=Choice)? body=Block?;

Choice:
    alternatives+=Formula (('|' | '||') alternatives+=Formula)*;

// Statements

Block:
    '{' statements+=Statement* '}';

Statement:
    Let | If | While | Jump | Return | Assert | Effect;

Let:
    'let' binder=Binder '=' value=Term ';';

If:
    'if' '(' condition=Constraint<true> ')' then=Body ('else' otherwise=Body)?;

Body:
    content=(Block | Statement);

While:
    'while' '(' condition=Constraint<true> ')' 'invariant' invariant=Choice ('decreases' measure=Term)? body=Block;

Jump:
    keyword=('break' | 'continue') ';';

Return:
    'return' value=Term? ';';

Assert:
    'assert' claim=Choice ';';

Effect:
    target=Factor (operator=('=' | '+=' | '-=' | '&=' | '|=') value=Term)? ';';

// Reads of memory. They parse in formulas too, so that the translation can say why they may not stand there.

Factor infers Term:
    Negative | Complement | Read | Primary ({infer Indexed.base=current} indices+=Index+)?;

Primary infers Term:
    Application | Reference | Numeral | Unbounded | EnclosedTerm;

Read:
    operator=('*' | '**') operand=Factor;

Index:
    '[' offset=Term ']';
