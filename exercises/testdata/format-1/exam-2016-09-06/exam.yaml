# The objects and values are those of the exam set by Luca Breveglieri and Angelo Morzenti
# (Formal Languages and Compilers, Politecnico di Milano). The wording is ours.
flc: 1
title: Formal languages and compilers, 6 September 2016
text: |
  After the exam by L. Breveglieri and A. Morzenti, Politecnico di Milano. Answer every question,
  and show how you reach each result. Full marks need the optional questions too.
exercises:
  - id: 1
    title: Regular expressions and finite automata
    text: The questions start from the regular expression $R$.
    alphabet: a b c
    given:
      R: {regex: "(a|b)* b (b|c)*"}
    questions:
      - {id: a1, ask: strings, of: R, max-length: 2}
      - {id: a2, ask: ambiguity, of: R}
      - {id: b, ask: berry-sethi, of: R, as: A, points: 2}
      - {id: c1, ask: complement, of: A, as: C, points: 2}
      - {id: c2, ask: minimise, of: C}
      - id: d
        ask: bmc
        of: C
        as: Q
        points: 2
        note: |
          The expression in the published solution misses $a$, and every other non-empty
          string without $c$ that ends in $a$.
      - {id: e1, ask: member, of: C, input: b, optional: true, points: 0.25}
      - {id: e2, ask: member, of: C, input: ab, optional: true, points: 0.25}
      - {id: e3, ask: member, of: C, input: bb, optional: true, points: 0.25}
      - {id: e4, ask: member, of: C, input: bc, optional: true, points: 0.25}

  - id: 2.1
    title: Free grammars
    text: In these languages the exponents are natural numbers, zero included.
    alphabet: a b c
    given:
      L1: {language: "a^i b^j c^k : k <= i"}
      L2: {language: "a^i b^j c^k : k <= j"}
      L: {language: "a^i b^j c^k : k <= i or k <= j"}
      M1:
        grammar: |
          A -> a A c | A1
          A1 -> a A1 | Y
          Y -> b Y | ε
      M2:
        grammar: |
          B -> X B1
          B1 -> b B1 c | B2
          B2 -> b B2 | ε
          X -> a X | ε
      M:
        grammar: |
          S -> A | B
          A -> a A c | A1
          A1 -> a A1 | Y
          Y -> b Y | ε
          B -> X B1
          B1 -> b B1 c | B2
          B2 -> b B2 | ε
          X -> a X | ε
    questions:
      - id: a1
        ask: design
        make: grammar
        of: L1
        solution: M1
        require: [bnf, unambiguous]
        as: G1
        text: Write an unambiguous BNF grammar $G_1$ that generates $L_1$.
        note: Each $c$ is paired with an $a$ first. The spare letters $a$ come next, and the letters $b$ last.
      - {id: a2, ask: trees, of: G1, input: a^3 b c^2, points: 0.5}
      - id: b1
        ask: design
        make: grammar
        of: L2
        solution: M2
        require: [bnf, unambiguous]
        as: G2
        text: Write an unambiguous BNF grammar $G_2$ that generates $L_2$.
      - {id: b2, ask: trees, of: G2, input: a b^3 c^2, points: 0.5}
      - id: c1
        ask: design
        make: grammar
        of: L
        solution: M
        require: [bnf]
        as: G
        text: Write a BNF grammar $G$ that generates $L$.
        note: Since $L = L_1 ∪ L_2$, a new axiom only has to choose between the two grammars.
      - id: c2
        ask: ambiguity
        of: G
        note: Every string of $L_1 ∩ L_2$, such as $a b c$, has one tree from each grammar.

  - id: 2.2
    title: An EBNF grammar for a fragment of C
    text: |
      A program is a declaration block and then an execution block. A block stands in braces, and may be empty.

      - A declaration is `int`, one or more variables between commas, and a semicolon. There are no initial values.
      - An execution block holds statements, each followed by a semicolon. A statement is an assignment,
        a loop, or another execution block.
      - An assignment is a variable, `=` and an arithmetic expression.
      - A loop is `for`, then in round brackets an assignment, a comparison and an assignment,
        with semicolons between them, and then an execution block.
      - An arithmetic expression adds up variables, constants, and expressions in round brackets.
      - A comparison is two arithmetic expressions with one of `<`, `<=`, `>`, `>=`, `==` and `!=` between them.

      The terminals `id` and `num` stand for every variable and constant. This is a program:

      ```
      { int id, id; int id; }
      {
        id = num;
        for (id = num; id < id + num; id = id + num) {
          id = (id + id) + num;
          { };
        };
      }
      ```
    alphabet: "int for id num = + < <= > >= == != ( ) { } , ;"
    given:
      M:
        grammar: |
          <PROG> -> <DECLS> <BLOCK>
          <DECLS> -> '{' (int id (',' id)* ';')* '}'
          <BLOCK> -> '{' (<STAT> ';')* '}'
          <STAT> -> <ASGN> | <LOOP> | <BLOCK>
          <ASGN> -> id '=' <EXPR>
          <LOOP> -> for '(' <ASGN> ';' <TEST> ';' <ASGN> ')' <BLOCK>
          <TEST> -> <EXPR> ('<' | '<=' | '>' | '>=' | '==' | '!=') <EXPR>
          <EXPR> -> <TERM> ('+' <TERM>)*
          <TERM> -> id | num | '(' <EXPR> ')'
    questions:
      - id: a
        ask: design
        of: M
        require: [unambiguous]
        accepts:
          - "{ int id, id; int id; } { id = num; for (id = num; id < id + num; id = id + num) { id = (id + id) + num; { }; }; }"
          - "{ } { }"
        rejects: ["{ }", "{ } { id = num }"]
        as: G
        points: 3
        text: Write an unambiguous EBNF grammar $G$ for this language. Quote the brackets and the `+` that are terminals.
        note: The grammar and the sample program were written for this version, which also fixes the details that the exam left open.

  - id: 3
    title: Syntax analysis and parsing
    text: The grammar $G$ is given as a net of two machines.
    alphabet: a b
    given:
      G:
        net: |
          machine S
            final 1
            0 -A-> 1
            0 -b-> 1
            0 -a-> 2
            2 -b-> 1
          machine A
            final 2
            0 -a-> 1
            1 -S-> 2
    questions:
      - id: a
        ask: trees
        input: aab
        count: 2
        points: 2
        text: The string $a a b$ is in the language. Draw its syntax tree or, if it has several, all of them.
      - id: b
        ask: pilot
        points: 4
        note: Every look-ahead is $⊣$. The grammar is right-linear, so a call is always the last move of its machine, and passes on the look-ahead of the axiom.
      - {id: c, ask: guide-sets, points: 2}
      - {id: d, ask: earley, input: aab, points: 2, optional: true}

  # Section 4: translation
  - id: "4.1"
    title: A translation scheme
    text: |
      The source language holds the strings $a^m b^h c^k$ with $m = h + k$ and $m ≥ 1$. The grammar $G$ below,
      which is BNF and unambiguous, generates it. A translation keeps only the count of the letters $b$:
      it turns $a^m b^h c^k$ into $a^h c^h$.
    alphabet: a b c
    given:
      G:
        grammar: |
          S1 -> a S1 c | a c | a S2 b
          S2 -> a S2 b | ε
      T:
        scheme:
          source: |
            S1 -> a S1 c | a c | a S2 b
            S2 -> a S2 b | ε
          target: |
            S1 -> S1 | ε | a S2 c
            S2 -> a S2 c | ε
    questions:
      - id: a
        ask: translate
        of: T
        max-length: 4
        points: 1.5
        text: List the source strings of up to four letters, each with its translation.
      - id: b
        ask: design
        of: T
        require: [bnf, unambiguous]
        examples: {ab: ac, aacc: ε, aaabbc: aacc}
        points: 2.5
        text: Starting from $G$, write a scheme for the translation. It must be BNF and unambiguous.
      - id: c1
        ask: translate
        of: T
        input: aabc
        optional: true
        points: 0.5
        text: Test your scheme on the pairs of (a) by drawing their trees. Which output does the tree of $a a b c$ give?
      - id: c2
        ask: translate
        of: T
        input: aabb
        optional: true
        points: 0.5
        text: Which output does the tree of $a a b b$ give?
        note: The trees of all five pairs are in the solution to (a).

  - id: 4.2
    title: Attribute grammars
    text: |
      A shop gives a discount on each item of a purchase, in the order of the list: 3% as long as the running
      total, this item included, is at most 100 euros, and 5% from then on. The list 20, 50, 40, 30 thus has the
      discount 0.6 + 1.5 + 2 + 1.5 = 5.6, and costs 134.4 euros.

      A terminal $i$ is an item, and its lexical attribute $v$ is its price. The other attributes are:

      - $pv$, the total price of the items before those of $L$;
      - $tv$, the total price of the items of $L$;
      - $d$, the discount on the items of $L$;
      - $ftp$, the final price of the whole list.
    given:
      AG:
        attributes: |
          right pv: L
          left d, tv: L
          left ftp: S
          lexical v: i
          S -> L
            pv1 = 0
            ftp0 = tv1 - d1
          L -> i L
            pv2 = pv0 + v1
            if pv0 + v1 <= 100 then d0 = d2 + v1 * 0.03 else d0 = d2 + v1 * 0.05 endif
            tv0 = tv2 + v1
          L -> i
            if pv0 + v1 <= 100 then d0 = v1 * 0.03 else d0 = v1 * 0.05 endif
            tv0 = v1
    questions:
      - id: a
        ask: design
        make: attributes
        of: AG
        as: G
        points: 2
        text: Write an attribute grammar $G$ on this syntax that computes the final price $ftp$ at the root.
        examples:
          - {input: i^4, values: {v: [20, 50, 40, 30]}, root: {ftp: 134.4}}
          - {input: i^2, values: {v: [99.5, 0.75]}}
      - {id: b, ask: decorate, of: G, input: i^4, values: {v: [20, 50, 30, 40]}}
      - id: c
        ask: classify
        of: G
        text: |
          Is $G$ S-attributed? Is it one-sweep? Does it meet the L condition? What is the least $k ≤ 3$ for
          which its rules are LL($k$)? Give your reasons.
      - id: d
        ask: procedures
        of: G
        optional: true
        text: Write the procedure that evaluates the attributes of $L$.
