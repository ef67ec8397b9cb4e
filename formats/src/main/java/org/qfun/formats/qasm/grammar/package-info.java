/** The lexer and the parser that ANTLR makes from Qasm.g4. Only {@code qasm} uses them. */
package org.qfun.formats.qasm.grammar;
