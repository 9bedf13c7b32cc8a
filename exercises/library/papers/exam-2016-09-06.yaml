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

  # Section 3: syntax analysis

  # Section 4: translation

  # Section 4: attribute grammars
