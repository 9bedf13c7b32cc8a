flc: 1
title: Static analysis of programs
text: |
  Treat every path of a control-flow graph as possible, whatever its conditions say.
  Show the equations and the rounds by which you solve them.
exercises:
  - id: 1
    title: Live variables and traces
    text: This program finds the greatest common divisor of two numbers, and prints it doubled.
    given:
      P:
        program: |
          1: read(a, b)
          2: if b > 0 -> 3 6
          3: r = a mod b
          4: a = b
          5: b = r -> 2
          6: d = 2 * a
          7: write(d)
    questions:
      - {id: a, ask: traces, as: R}
      - {id: b, ask: liveness, memory: yes, points: 4}
  - id: 2
    title: Reaching definitions
    text: This program reads numbers until one is not positive, and prints the largest.
    given:
      Q:
        program: |
          1: m = 0
          2: read(x)
          3: if x > 0 -> 4 7
          4: if x > m -> 5 6
          5: m = x
          6: read(x) -> 3
          7: write(m)
    questions:
      - {id: a, ask: traces, as: R}
      - {id: b, ask: reaching-definitions, points: 3}
      - id: c
        ask: open
        text: May a compiler replace $m$ at node 7 by the constant 0? Argue from your answer to (b).
        solution: |
          No. Both $m_1$ and $m_5$ reach node 7. A constant may be propagated only if every definition
          that reaches the node assigns that constant, and $m_5$ does not.
