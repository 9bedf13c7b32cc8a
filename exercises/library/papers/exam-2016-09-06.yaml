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
    text: The questions start from this regular expression.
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

  # Section 2: grammars and pushdown automata

  - id: 3
    title: Syntax analysis and parsing
    text: The grammar G is given as a net of two machines.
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
        note: Every look-ahead is ⊣. The grammar is right-linear, so a call is always the last move of its machine, and passes on the look-ahead of the axiom.
      - {id: c, ask: guide-sets, points: 2}
      - {id: d, ask: earley, input: aab, points: 2, optional: true}

  # Section 4: translation

  # Section 4: attribute grammars
