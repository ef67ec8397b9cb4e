// The part of OpenQASM 2 and 3 that prepares a state.
//
// A program is parsed one `statement` at a time, and a gate's body one `inBody` at a time, so that
// no tree grows with the file. No decision looks more than two tokens ahead.
//
// The two versions reserve different words. So a keyword counts only at the start of a statement,
// and Syntax makes it a NAME anywhere else. Syntax also skips pragmas and annotations.
grammar Qasm;

statement
  : 'OPENQASM' NUMBER ';'                                                            # version
  | 'include' STRING ';'                                                             # include
  | ('qreg' | 'qubit' | 'creg' | 'bit') size? NAME size? measured? ';'               # register
  | ('const' type=NAME | type=TYPE) size? name=NAME '=' expression ';'               # constant
  | 'let' NAME '=' operand ('+' '+' operand)* ';'                                    # alias
  | GATE signature '{'                                                               # definition
  | 'opaque' signature ';'                                                           # opaque
  | 'delay' (size | arguments) operands ';'                                          # delay
  | operand measured ';'                                                             # assignment
  | call                                                                             # application
  | ';'                                                                              # empty
  ;

inBody    : call | '}' ;
signature : NAME ('(' angles=names? ')')? wires=names ;
names     : NAME (',' NAME)* ','? ;
measured  : '=' NAME operand ;

// Every head but the last is a modifier. A barrier, a reset and a measurement are calls too.
call      : head ('@' head)* operands ('->' operand)? ';' ;
head      : NAME arguments? ;
arguments : '(' list? ')' ;
list      : expression (',' expression)* ','? ;
operands  : (operand (',' operand)* ','?)? ;
operand   : NAME ('[' index ']')? | PHYSICAL ;
size      : '[' expression ']' ;

index
  : '{' list '}'
  | first=expression range?
  | range
  ;
range : ':' second=expression? (':' third=expression)? ;

expression
  : <assoc=right> expression op=('**' | '^') expression                              # binary
  | op=('-' | '+' | '!') expression                                                  # unary
  | expression op=('*' | '/' | '%') expression                                       # binary
  | expression op=('+' | '-') expression                                             # binary
  | expression op=('<<' | '>>') expression                                           # binary
  | expression op=('<' | '<=' | '>' | '>=') expression                               # binary
  | expression op=('==' | '!=') expression                                           # binary
  | expression op='&' expression                                                     # binary
  | expression op='|' expression                                                     # binary
  | expression op='&&' expression                                                    # binary
  | expression op='||' expression                                                    # binary
  | '(' expression ')'                                                               # group
  | NAME (size? arguments)?                                                          # named
  | (NUMBER | RADIX | IMAGINARY | DURATION)                                          # literal
  ;

GATE      : 'gate' ;
TYPE      : 'float' | 'int' | 'uint' | 'angle' | 'bool' ;
NAME      : [\p{L}\p{Nl}_] [\p{L}\p{Nl}_0-9]* ;
PHYSICAL  : '$' [0-9]+ ;
NUMBER    : ([0-9] [0-9_]* ('.' [0-9_]*)? | '.' [0-9] [0-9_]*) ([eE] [-+]? [0-9]+)? ;
RADIX     : '0' ([xX] ('_'? [0-9a-fA-F])+ | 'o' ('_'? [0-7])+ | [bB] ('_'? [01])+) ;
// Qiskit writes Python's j.
IMAGINARY : NUMBER ('j' | [ \t]* 'im') ;
DURATION  : NUMBER [ \t]* ('dt' | [nuµμm]? 's') ;
STRING    : '"' ~["\n]* '"' | '\'' ~['\n]* '\'' ;
SPACE     : ([ \t\n\u000B\f\r]+ | '//' ~'\n'* | '/*' (~'*' | '*'+ ~[*/])* '*'+ '/') -> skip ;
PRAGMA    : '#pragma' ;
UNCLOSED  : '/*' ;
STRAY     : . ;
