# Formal languages and compilers, 7 February 2018
# Write each answer after its id. Put an answer of one line in "quotes". For several
# lines, write | after the id and indent the lines below it. Keys go below the id too,
# indented, with no |. You can type eps for ε, -> for → and -| for ⊣.
flc: 1
student:
answers:

  # By a systematic method, find a finite automaton A₁ equivalent to G. It need not be
  # deterministic. (1 point)
  # Write a finite automaton, in a | block; the sample shows only the notation:
  #   initial 1
  #   final 2 3
  #   1 -x-> 2 -x,y-> 3
  1.a:

  # By the method of language equations, find a regular expression R₁ equivalent to G.
  # Eliminate in the order W, T. (2 points)
  # Write a regular expression, in quotes: "(x | y z)* [x] y+"
  1.b:

  # By node elimination (BMC), find a regular expression R₂ equivalent to A₁. (1.5 points)
  # Write a regular expression, in quotes: "(x | y z)* [x] y+"
  1.c1:

  # Are R₁ and R₂ equivalent, is one contained in the other, or are they incomparable? Give a
  # string for each difference. (0.5 points)
  # Write these keys, each on its own line:
  #   relation: one of equal, subset, superset, incomparable; subset if the first is strictly within the second
  #   only-first: a string of R1 that R2 lacks, if there is one
  #   only-second: a string of R2 that R1 lacks, if there is one
  1.c2:

  # By the Berry-Sethi method, find a deterministic automaton A₂ equivalent to R₁. (1.5
  # points)
  # Write these keys, each on its own line:
  #   automaton: a finite automaton that is built by the Berry-Sethi method, in a | block; the sample shows only the notation:
  #     initial 1
  #     final 2 3
  #     1 -x-> 2 -x,y-> 3
  #   initials: (if you wish) a set, such as "x1 y2"
  #   followers: (if you wish) a line for each marked letter:
  #     x1: x1 y2 ⊣
  1.d1:

  # Are A₁ and A₂ equivalent, is one contained in the other, or are they incomparable? Give a
  # string for each difference. (0.5 points)
  # Write these keys, each on its own line:
  #   relation: one of equal, subset, superset, incomparable; subset if the first is strictly within the second
  #   only-first: a string of A1 that A2 lacks, if there is one
  #   only-second: a string of A2 that A1 lacks, if there is one
  1.d2:

  # Find an automaton A₃ for the complement of L(A₂) over the alphabet {a, b}. (2 points)
  # Write a finite automaton, in a | block; the sample shows only the notation:
  #   initial 1
  #   final 2 3
  #   1 -x-> 2 -x,y-> 3
  1.e:

  # Is L(A₂) local? If it is, give its local sets. If not, give a string that its local sets
  # allow and that it lacks. (optional, 1 point)
  # Write these keys, each on its own line:
  #   verdict: yes or no
  #   witness: a string that shows it is not local, if so
  #   ini: if it is local, the letters that can start a string: "x, y"
  #   fin: if it is local, the letters that can end one: "x, y"
  #   dig: if it is local, the digrams, or none: "xx, xy"
  #   automaton: (if you wish) the local automaton
  1.f:

  # List the 4 shortest strings of L. (0.5 points)
  # Write strings between commas, or none: "ε, x, xy"
  2.1.a1:

  # Write a BNF grammar G that generates L. It may be ambiguous. (1 point)
  # Write a grammar that is BNF, in a | block; the sample shows only the notation:
  #   S -> x S y | T
  #   T -> z T | ε
  2.1.a2:

  # Draw a syntax tree of the string a⁶ b³ in G, or say that it has none. (0.5 points)
  # Write these keys, each on its own line:
  #   trees: a tree, or none: "S(x T(ε) '(' y ')')"
  #   count: (if you wish) the number of trees
  2.1.a3:

  # Is G ambiguous? If it is, give an ambiguous string. (1 point)
  # Write these keys, each on its own line:
  #   verdict: yes or no
  #   witness: a string with two syntax trees, if there is one
  2.1.b1:

  # Write an unambiguous BNF grammar G′ that generates L. (1 point)
  # Write a grammar that is BNF and unambiguous, in a | block; the sample shows only the notation:
  #   S -> x S y | T
  #   T -> z T | ε
  2.1.b2:

  # Is the complement of L context-free? Explain why. (optional, 1 point)
  # Write your own words, in a | block; the teacher marks them
  2.1.c1:

  # Design a deterministic pushdown automaton A that accepts L. (optional, 0.5 points)
  # Write a pushdown automaton that is deterministic, in a | block; the sample shows only the notation:
  #   initial 1
  #   final 3
  #   stack Z
  #   accept final
  #   1 -x, Z / A Z-> 2
  #   2 -y, A / ε-> 3
  2.1.c2:

  # Find a pushdown automaton C for the complement of L(A) over the alphabet {a, b}.
  # (optional, 0.5 points)
  # Write a pushdown automaton, in a | block; the sample shows only the notation:
  #   initial 1
  #   final 3
  #   stack Z
  #   accept final
  #   1 -x, Z / A Z-> 2
  #   2 -y, A / ε-> 3
  2.1.c3:

  # Take “inside” to mean directly inside, with no other statement between. Write an
  # unambiguous EBNF grammar G₁ for the language. (2 points)
  # Write a grammar that is unambiguous, in a | block; the sample shows only the notation:
  #   S -> x S y | T
  #   T -> z T | ε
  #   U -> (x ',' T)* [y] 'end'
  2.2.a:

  # Does G₁ generate the program above? (0.5 points)
  # Write yes or no
  2.2.b:

  # Now take “inside” to mean at any depth, so that the program above is legal. Write an
  # unambiguous EBNF grammar G₂ for the language. (1.5 points)
  # Write a grammar that is unambiguous, in a | block; the sample shows only the notation:
  #   S -> x S y | T
  #   T -> z T | ε
  #   U -> (x ',' T)* [y] 'end'
  2.2.c:

  # Draw the complete pilot of G. Is the grammar ELR(1)? If it is not, list all the conflicts.
  # (3 points)
  # Write these keys, each on its own line:
  #   m-states: in a | block, each m-state with its items (a state, then its look-aheads; -| is ⊣), and the arcs:
  #     I0: 0_S -|; 0_T y z
  #     I1: 1_S -|
  #     I0 -x-> I1 -T-> I2
  #   verdict: yes or no: is it ELR(1)?
  #   conflicts: none, or one a line, each shift-reduce, reduce-reduce or convergence (on the arc's symbol):
  #     I7 shift-reduce on x
  #   stp: (if you wish) yes or no: is no transition multiple?
  #   size: (if you wish) the number of m-states
  3.a:

  # Write the guide sets of G on the call arcs and the exit arrows. Is the grammar ELL(1)? (2
  # points)
  # Write these keys, each on its own line:
  #   calls: a line for each nonterminal arc, by its source and its label (-| is ⊣):
  #     1_S T: x y -|
  #   exits: a line for each final state:
  #     2_S: x y -|
  #   shifts: (if you wish) a line for each terminal arc:
  #     0_S x: x
  #   verdict: yes or no: is it ELL(1)?
  #   clashes: (if you wish) none, or for each state what is in two of its sets:
  #     1_S: x y -|
  3.b:

  # The nonterminal B is nullable. Change the two machines so that it no longer is. The
  # language must stay the same, and so must the number of states of each machine. Call the
  # new net N. (2 points)
  # Write a machine net that is free of nullable nonterminals and of the same size as the given one in each machine, in a | block; the sample shows only the notation:
  #   machine S
  #     final 2
  #     0 -x-> 1 -T-> 2
  #   machine T
  #     final 0 1
  #     0 -y,z-> 1
  3.c1:

  # Is the net N still ELR(1)? Draw its pilot to show it. (1 point)
  # Write these keys, each on its own line:
  #   m-states: in a | block, each m-state with its items (a state, then its look-aheads; -| is ⊣), and the arcs:
  #     I0: 0_S -|; 0_T y z
  #     I1: 1_S -|
  #     I0 -x-> I1 -T-> I2
  #   verdict: yes or no: is it ELR(1)?
  #   conflicts: none, or one a line, each shift-reduce, reduce-reduce or convergence (on the arc's symbol):
  #     I7 shift-reduce on x
  #   stp: (if you wish) yes or no: is no transition multiple?
  #   size: (if you wish) the number of m-states
  3.c2:

  # Run the bottom-up ELR(1) parser of G on the string a c a b c, move by move. (optional, 2
  # points)
  # Write these keys, each on its own line:
  #   moves: one a line or between semicolons (s and r for short), ending in accept, reject or conflict: "shift x; reduce ε ~> T; reduce x T ~> S; accept"
  #   verdict: (if you wish) yes or no: is the string accepted?
  #   tree: (if you wish) a tree, or none: "S(x T(ε) '(' y ')')"
  #   reductions: (if you wish) the reductions in order, which with the verdict may stand in for the moves: "ε ~> T; x T ~> S"
  3.d:

  # Write a scheme T₁ that turns each string of bits into e if it is even and into o if it is
  # odd, and drops every s. So 0 1 s 1 0 1 s gives o e, and 0 1 s s 1 0 1 s gives o e e. (2
  # points)
  # Write a translation scheme, in a | block; the sample shows only the notation:
  #   S -> x/u S y/ε | T {v}
  #   T -> z/uv T | ε
  4.1.a:

  # Write a scheme T₂ that turns a list with h even and k odd strings into e^h o^k. So 0 1 s 1
  # 0 1 s gives e o, and 0 1 s s 1 0 1 s gives e e o. (2 points)
  # Write a translation scheme, in a | block; the sample shows only the notation:
  #   S -> x/u S y/ε | T {v}
  #   T -> z/uv T | ε
  4.1.b:

  # Write a regular translation expression for T₁. (optional, 0.5 points)
  # Write a regular translation expression, in quotes: "(x/u | y/ε z/uv)* ε/v"
  4.1.c1:

  # Draw a deterministic finite transducer for T₁. (optional, 0.5 points)
  # Write a finite transducer that is deterministic, in a | block; the sample shows only the notation:
  #   initial 1
  #   final 1 2/v
  #   1 -x/u-> 2 -x/ε,y/uv-> 1
  4.1.c2:

  # Can a regular translation expression, or a finite transducer, define T₂ as well? Say why.
  # (optional, 0.5 points)
  # Write your own words, in a | block; the teacher marks them
  4.1.c3:

  # Decorate the syntax tree of the string b a b a a b with the values of the attributes. (1
  # point)
  # Write a key for each nonterminal of the tree S(X(A(b) X(A(a A(b)) X(A(a A(a A(b))) X(ε)))))
  #   The keys are 1 S, 2 X, 3 A, 4 X, 5 A, 6 A, 7 X, 8 A, 9 A, 10 A, 11 X
  #   Write each on its own line, with the node's values:
  #   9 Z: p = 3, q = true
  4.2.a:

  # Write a one-sweep attribute grammar G on this syntax that computes e at the root. (2
  # points)
  # Write an attribute grammar that is one-sweep, in a | block; the sample shows only the notation:
  #   right p: X
  #   left q: Z, X
  #   Z -> x X
  #     p2 = 1; q0 = q2
  #   X -> y
  #     q0 = if p0 > 0 then 2 * p0 else 0
  #   Put your equations under the rules of the question:
  #   left l: A
  #   right n: X
  #   left e: X, S
  #   S -> X
  #   X -> A X
  #   X -> ε
  #   A_0 -> a A_1
  #   A -> b
  4.2.b1:

  # Argue that G is one-sweep. Can it be evaluated while parsing? To decide, say whether it is
  # S-attributed, whether it meets the L condition, and what the least k ≤ 3 is for which its
  # rules are LL(k). (1 point)
  # Write these keys, each on its own line:
  #   s-attributed: yes or no
  #   one-sweep: yes or no
  #   l-condition: yes or no
  #   ll: one of 0, 1, 2, 3: the least k, or 0 if none of these will do
  4.2.b2:

  # Write the procedure that evaluates the attributes of X. (optional, 1 point)
  # Write pseudo-code in a | block, which a teacher marks; or none
  4.2.c:
