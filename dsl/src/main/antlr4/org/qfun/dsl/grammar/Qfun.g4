// The qfun language. StatementSplitter cuts a script into statements, so that line breaks do not
// appear in the rules. The rules for expressions run from the loosest operator to the tightest.
grammar Qfun;

options { contextSuperClass = Node; }

// These words are names, which the splitter turns into tokens where no name could stand.
tokens { EXPLAIN, LEMMA, GIVEN, USING }

statement      : (declaration | parameters | definition | inclusion | lemma | command) EOF ;
declaration    : (OBSERVABLE | STATE) declared (COMMA declared)* ;
declared       : NAME (ASSIGN expression)? ;
parameters     : PARAM NAME (COMMA NAME)* ;
definition     : (LET | FUNCTIONAL) NAME formals? ASSIGN expression ;
formals        : LPAREN (NAME (COMMA NAME)*)? RPAREN ;
inclusion      : IMPORT STRING ;
command        : (SHOW | PROVE | REFUTE | ASSERT | ASSUME | EXPLAIN)? claim ;
lemma          : LEMMA NAME COLON claim ;
claim          : expression (GIVEN expression (COMMA expression)*)? (USING NAME (COMMA NAME)*)? ;

expression     : conditional | quantified | lambda | disjunction ;
conditional    : IF expression THEN expression ELSE expression ;
quantified     : FORALL binder (COMMA binder)* COLON expression ;
binder         : NAME (IN range)? ;
lambda         : NAME ARROW expression ;
disjunction    : conjunction (OR conjunction)* ;
conjunction    : negation (AND negation)* ;
negation       : NOT negation | comparison ;
comparison     : range ((EQ | NE | LT | LE | GT | GE) range)* ;
range          : sum (DOTS sum)? ;
sum            : product ((PLUS | MINUS) product)* ;
product        : signed ((TIMES | DIVIDE) signed)* ;
signed         : (PLUS | MINUS) signed | power ;
power          : placed (POWER signed | SUPERSCRIPT)? ;
placed         : postfix (AT postfix)? ;
postfix        : primary suffix* ;
suffix         : LPAREN (argument (COMMA argument)*)? RPAREN
               | LBRACKET expression RBRACKET
               | DOT label ;
argument       : (label ASSIGN)? claim ;
label          : NAME | STATE | OBSERVABLE | FUNCTIONAL | PARAM ;
primary        : NUMBER | STRING | TRUE | FALSE | NAME | LPAREN expression RPAREN | list | record ;
list           : LBRACKET (expression (generator+ | (COMMA expression)*))? RBRACKET ;
generator      : FOR NAME IN range (IF disjunction)? ;
record         : LBRACE (field (COMMA field)*)? RBRACE ;
field          : (label | STRING) COLON expression ;

OBSERVABLE : 'observable' ;
STATE      : 'state' ;
PARAM      : 'param' ;
LET        : 'let' ;
FUNCTIONAL : 'functional' ;
IMPORT     : 'import' ;
SHOW       : 'show' ;
PROVE      : 'prove' ;
REFUTE     : 'refute' ;
ASSERT     : 'assert' ;
ASSUME     : 'assume' ;
IF         : 'if' ;
THEN       : 'then' ;
ELSE       : 'else' ;
FORALL     : 'forall' | '∀' ;
FOR        : 'for' ;
IN         : 'in' | '∈' ;
AND        : 'and' ;
OR         : 'or' ;
NOT        : 'not' ;
TRUE       : 'true' ;
FALSE      : 'false' ;

// The second spellings are those of text pasted from a PDF.
PLUS       : '+' ;
MINUS      : [-−–] ;
TIMES      : [*×·⋅∗] ;
DIVIDE     : [/÷∕] ;
POWER      : '^' | '**' ;
AT         : '@' ;
EQ         : '==' ;
NE         : '!=' | '≠' ;
LT         : '<' ;
LE         : '<=' | [≤⩽] ;
GT         : '>' ;
GE         : '>=' | [≥⩾] ;
DOTS       : '..' ;
ARROW      : '->' ;
ASSIGN     : '=' ;
COMMA      : ',' ;
COLON      : ':' ;
DOT        : '.' ;
LPAREN     : '(' ;
RPAREN     : ')' ;
LBRACKET   : '[' ;
RBRACKET   : ']' ;
LBRACE     : '{' ;
RBRACE     : '}' ;
SEMICOLON  : ';' ;

SUPERSCRIPT : '⁻'? [⁰¹²³⁴-⁹]+ ;
// "1." is a number, as NumPy prints it, unless it starts the range "1..5".
NUMBER      : (DIGITS ('.' DIGITS)? | '.' DIGITS | DIGITS '.' {_input.LA(1) != '.'}?)
              ([eE] [-+−]? DIGITS)? [ij]? ;
STRING      : '"' (~["\\\n] | '\\' ~[\n])* '"' | [“”„] ~[“”"\n]* [“”"] ;
NAME        : [\p{L}_] [\p{L}\p{Mn}\p{Mc}_0-9₀-₉]* ;
NEWLINE     : '\n' ;
COMMENT     : '#' ~[\n]* -> channel(HIDDEN) ;
SPACE       : [\p{Zs}\t\f\r\u200B\uFEFF]+ -> skip ;
STRAY       : . ;

fragment DIGITS : [0-9]+ ('_' [0-9]+)* ;
