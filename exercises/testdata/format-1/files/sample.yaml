flc: 1
answers:
  1.a: {file: 1.a.jff}
  1.b: {relation: incomparable, only-first: b, only-second: aa}
  1.c: "S -> a S b | a b"
