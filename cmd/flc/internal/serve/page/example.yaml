flc: 1
title: My exam
exercises:
  - id: 1
    title: Regular languages
    text: Consider this regular expression.
    given:
      R: {regex: "(a | b)* a b"}
    questions:
      - {id: a, ask: strings, of: R, max-length: 3}
      - {id: b, ask: berry-sethi, of: R, as: A, points: 2}
      - {id: c, ask: complement, of: A, points: 2}
