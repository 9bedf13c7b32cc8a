# The objects and values are those of the exam set by Luca Breveglieri and Angelo Morzenti
# (Formal Languages and Compilers, Politecnico di Milano). The wording is ours.
flc: 1
title: Formal languages and compilers, 7 February 2018
text: |
  After the exam by L. Breveglieri and A. Morzenti, Politecnico di Milano. Answer every question,
  and show how you reach each result. Full marks need the optional questions too.
exercises:
  - id: 1
    title: Regular expressions and finite automata
    text: This grammar is right-linear, so its language is regular.
    alphabet: a b
    given:
      G:
        grammar: |
          S -> a T
          T -> b T | a W | a
          W -> a T | ε
    questions:
      - {id: a, ask: to-automaton, of: G, as: A1}
      - {id: b, ask: equations, of: G, as: R1, order: [W, T], points: 2}
      - {id: c1, ask: bmc, of: A1, as: R2, points: 1.5}
      - {id: c2, ask: compare, of: [R1, R2], points: 0.5}
      - {id: d1, ask: berry-sethi, of: R1, as: A2, points: 1.5}
      - {id: d2, ask: compare, of: [A1, A2], points: 0.5}
      - {id: e, ask: complement, of: A2, as: A3, points: 2}
      - {id: f, ask: local, of: A2, as: A4, optional: true}

  # Section 2: grammars and pushdown automata

  - id: 3
    title: Syntax analysis and parsing
    text: The grammar G is given as a net of two machines.
    alphabet: a b c
    given:
      G:
        net: |
          machine S
            final 1
            0 -a-> 1
            1 -B-> 2
            2 -c-> 1
          machine B
            final 0 2
            0 -S-> 1
            1 -b-> 2
    questions:
      - {id: a, ask: pilot, of: G, points: 3}
      - {id: b, ask: guide-sets, of: G, points: 2}
      - {id: d, ask: elr-run, of: G, input: acabc, points: 2, optional: true}

  # Section 4: translation

  # Section 4: attribute grammars
