# Answers in notations that the model answers do not use, some of them wrong.
student: Sample Student
answers:
  1.b: "R = (a b* a)⁺"
  1.c1: "(a b* a)*"
  1.c2: {relation: subset, only-second: eps}
  1.f: "no, aaa"
  2.1.a1: aab aaaab a^6b a^4b^3
  2.1.a2: "S ::= aaS | X; X → aaXbb | aab"
  2.1.a3: S(a a S(X(a a X(a a b) b b)))
  2.1.b1: unambiguous
  2.1.c1: |
    Yes: the language is deterministic.
  2.2.b: maybe
  3.b:
    calls: {1S B: a c, 0B S: a}
    exits: {1_S: b $, 0_B: c, 2_B: c}
    verdict: no
  3d: s a; r ε ~> B; s c; s a; r a ~> S; s b; r S b ~> B; s c; r a B c B c ~> S
  4.1.c1: "((0/ε | 1/ε)* s/e)+"
