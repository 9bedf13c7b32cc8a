flc: 1
student: Model answers
answers:
  1.a: "1 2 (3 4 5 2)* 6 7"
  1.b:
    in:
      1: "∅"
      2: a b
      3: a b
      4: b r
      5: a r
      6: a
      7: d
    out:
      1: a b
      2: a b
      3: b r
      4: a r
      5: a b
      6: d
      7: "∅"
    share: "a d, b d, d r"
  2.a: "1 2 3 (4 [5] 6 3)* 7"
  2.b:
    in:
      1: "∅"
      2: m1
      3: m1 m5 x2 x6
      4: m1 m5 x2 x6
      5: m1 m5 x2 x6
      6: m1 m5 x2 x6
      7: m1 m5 x2 x6
    out:
      1: m1
      2: m1 x2
      3: m1 m5 x2 x6
      4: m1 m5 x2 x6
      5: m5 x2 x6
      6: m1 m5 x6
      7: m1 m5 x2 x6
  2.c: |
    No. Both $m_1$ and $m_5$ reach node 7. A constant may be propagated only if every definition
    that reaches the node assigns that constant, and $m_5$ does not.
