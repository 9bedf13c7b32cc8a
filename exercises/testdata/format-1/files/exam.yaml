flc: 1
title: Keys that the bundled papers do not use
exercises:
  - alphabet: a b
    given:
      R: {regex: {file: ends-in-b.txt}, syntax: jflap}
      P: {regex: "[ab]{2,}", syntax: posix, hidden: true}
      L: {language: "a^n b^n"}
    questions:
      - {ask: minimize, of: R, all-or-nothing: true, space: 5}
      - {ask: compare, of: [R, P], text: Compare $R$ with the strings of two letters or more.}
      - {ask: design, of: L, make: grammar, solution: "S -> a S b | ε", accepts: [a^9 b^9], rejects: [ba]}
