# The topics and the grammar of exercise 1 are those of two lectures by Thomas Noll (Compiler Construction,
# RWTH Aachen University): lecture 14 of 2016 and lecture 16 of 2008. The binary numbers are Knuth's.
# The wording, and the examples that the lectures leave to the blackboard, are ours.
flc: 1
title: Circularity and the evaluation of attributes
text: |
  After two lectures on compiler construction by T. Noll, RWTH Aachen University. An inherited attribute is called
  *right* here, and a synthesized one *left*. The example language of the second lecture has its own paper, `epl`.
exercises:
  - id: 1
    title: Evaluation from left to right
    text: |
      In an L-attributed grammar, a right attribute of a child may use the right attributes of the parent, and the
      attributes of the children to its left. One walk through the tree then computes everything: right attributes
      on entering a node, and left ones on leaving it. A top-down parser makes that same walk, so it needs no tree.
    given:
      AG:
        attributes: |
          inherited i: A, B
          synthesized s: S, A, B
          S -> A B
            i.1 = 0
            i.2 = s.1 + 1
            s.0 = s.2 + 1
          A -> a A
            i.2 = i.0 + 1
            s.0 = s.2 + 1
          A -> c
            s.0 = i.0 + 1
          B -> b
            s.0 = i.0 + 1
    questions:
      - {id: a, ask: dependencies}
      - {id: b, ask: classify}
      - {id: c, ask: decorate, input: acb, method: one-sweep}
      - id: d
        ask: procedures
        text: Write a recursive-descent parser that also evaluates the attributes.
        note: Without the parameters and the equations, this is the plain recursive-descent parser of the syntax.
      - {id: e, ask: attribute-run, input: acb, points: 2}
      - id: f
        ask: open
        text: Why can no L-attributed grammar be circular?
        solution: |
          The walk from left to right computes every attribute after all those that it reads. So each arc of a tree's
          dependency graph leads from an earlier moment of the walk to a later one, and no path can return to its start.

  - id: 2
    title: Binary numbers
    text: |
      Knuth's grammar gives the value $v$ of a binary numeral. A digit is worth 2 to the power of its position $p$.
      The position of the last digit after the point is known only once the length $l$ of that part is.
    given:
      AG:
        attributes: |
          right p: L, B
          left v: N, L, B
          left l: L
          N -> L
            p1 = 0; v0 = v1
          N -> L . L
            p1 = 0; p3 = -l3; v0 = v1 + v3
          L -> B
            p1 = p0; v0 = v1; l0 = 1
          L -> L B
            p1 = p0 + 1; p2 = p0; v0 = v1 + v2; l0 = l1 + 1
          B -> 0
            v0 = 0
          B -> 1
            v0 = 2^p0
    questions:
      - {id: a, ask: dependencies, input: "1.01"}
      - id: b
        ask: decorate
        input: "1101.01"
        method: topological
        points: 2
        text: Decorate the tree of 1101.01, by sorting its dependency graph topologically.
      - {id: c, ask: classify}
      - {id: d, ask: circularity}
      - id: e
        ask: decorate
        input: "1.01"
        method: recursive
        text: Decorate the tree of 1.01 by recursive functions, one for each left attribute of each nonterminal.

  - id: 3
    title: A system of relations, not their union
    text: |
      The two rules of $A$ make its left attributes depend on its right ones in two ways. No tree has both.
    given:
      AG:
        attributes: |
          right x, y: A
          left u, v: A
          left r: S
          S -> A
            x1 = v1; y1 = u1; r0 = u1 + v1
          A -> a
            u0 = x0; v0 = 1
          A -> b
            u0 = 2; v0 = y0
    questions:
      - {id: a, ask: circularity, points: 2}
      - {id: b, ask: decorate, input: a}
      - {id: c, ask: decorate, input: b}

  - id: 4
    title: A cycle that only a larger tree has
    text: |
      No rule of this grammar has a cycle of its own, and neither has a tree of one letter.
    given:
      AG:
        attributes: |
          right x, y: A
          left u, v: A
          left r: S
          S -> A
            x1 = v1; y1 = u1; r0 = u1 + v1
          A -> A A
            x1 = x0; y1 = 0; x2 = 0; y2 = y0; u0 = u1; v0 = v2
          A -> a
            u0 = x0; v0 = 1
          A -> b
            u0 = 2; v0 = y0
    questions:
      - {id: a, ask: circularity, points: 2}
      - id: b
        ask: open
        text: Why is the circularity test right, why does it end, and what does it cost?
        solution: |
          A cycle in a tree has a highest rule that it passes through. Below that rule it enters a subtree by a right
          attribute and leaves it by a left one, so only the relation of each subtree matters. By induction on the
          height, round $h$ has found the relations of all trees of height $h$, and no others. So the test finds a
          cycle exactly when some tree has one.

          It ends because a nonterminal has finitely many relations. But they can be exponentially many, and each
          rule is tried with every choice of them. No exact test avoids exponential time in the worst case, as
          Jazayeri showed. The strong test keeps one relation for each nonterminal, and is polynomial.

  - id: 5
    title: Left attributes only
    text: |
      With no right attribute, a bottom-up parser can apply the equations of a rule when it reduces by it, as yacc does.
    given:
      AG:
        attributes: |
          token num = /[0-9]+/
          left v: E, T, F
          E -> E + T
            v0 = v1 + v3
          E -> T
            v0 = v1
          T -> T * F
            v0 = v1 * v3
          T -> F
            v0 = v1
          F -> ( E )
            v0 = v2
          F -> num
            v0 = stoi(text1)
    questions:
      - {id: a, ask: classify}
      - {id: b, ask: decorate, input: "12 * (3 + 4)"}

  - id: 6
    title: From attributes to code
    text: |
      A compiler's front end translates a program into intermediate code, and its back end translates that into
      machine code. Here the intermediate code is for a stack machine, and $room$ is how deep its stack gets.
    given:
      AG:
        attributes: |
          token id = /[a-z]+/
          left code, room: E, T
          E -> E + T
            code0 = code1 ++ code3 ++ ["add"]; room0 = max(room1, room3 + 1)
          E -> T
            code0 = code1; room0 = room1
          T -> ( E )
            code0 = code2; room0 = room2
          T -> id
            code0 = ["load " ++ text1]; room0 = 1
    questions:
      - {id: a, ask: decorate, input: "x + (y + z)", nodes: root}
      - id: b
        ask: open
        text: What does a compiler gain from intermediate code? Name some intermediate languages.
        solution: |
          - A new machine needs only a new back end or an interpreter, and a new language only a new front end.
          - A first compiler is quicker to write, since the intermediate machine is simpler than a real one.
          - Programs are usually smaller in it than in machine code.
          - Optimisations that suit every machine are written once.

          UNCOL was an early plan for a universal one, and was never completed. Pascal's P-code, the code of the
          Amsterdam Compiler Kit, the Java virtual machine and the Common Intermediate Language were put to use.
      - id: c
        ask: open
        text: What must the intermediate machine offer? How do the procedures of the source language decide its use of memory?
        solution: |
          It stands between the types, expressions, statements, procedures and modules of the source, and the registers,
          addresses and instructions of the hardware. It keeps the source's data types, and has a stack for operands,
          jumps for control, a run-time stack for blocks and procedures, and a heap for dynamic data.

          Without recursion, as in early Fortran, all memory can be laid out at compile time. Recursion, as in C, needs
          a run-time stack. Nested procedures, as in Pascal, also need a static link from each frame to that of the enclosing block.
