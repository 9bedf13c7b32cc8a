flc: 1
student: Model answers
answers:
  1.a:
    1: "s1 -> i2, s2 -> s0"
    2: "i0 -> i2, s2 -> s0"
    3: "i0 -> s0"
    4: "i0 -> s0"
  1.b:
    s-attributed: no
    one-sweep: yes
    l-condition: yes
    ll: 1
  1.c:
    1 S: "s = 6"
    2 A: "i = 0, s = 3"
    3 A: "i = 1, s = 2"
    4 B: "i = 4, s = 5"
  1.d: |
    // cc is the current terminal, and next moves on by one
    program
      next
      call S(s)
      if cc = ⊣ then write s else error
    end program

    procedure S(out s0)
      var i1, s1, i2, s2
      if cc ∈ {a, c} then
        // rule 1: S -> A B
        i1 = 0
        call A(i1; s1)
        i2 = s1 + 1
        call B(i2; s2)
        s0 = s2 + 1
      else error
      end if
    end procedure

    procedure A(in i0; out s0)
      var i2, s2
      if cc = a then
        // rule 2: A -> a A
        next
        i2 = i0 + 1
        call A(i2; s2)
        s0 = s2 + 1
      else if cc = c then
        // rule 3: A -> c
        next
        s0 = i0 + 1
      else error
      end if
    end procedure

    procedure B(in i0; out s0)
      if cc = b then
        // rule 4: B -> b
        next
        s0 = i0 + 1
      else error
      end if
    end procedure
  1.e:
    moves: expand expand match expand match reduce reduce expand match reduce reduce
    root: "s = 6"
    verdict: yes
  1.f: |
    The walk from left to right computes every attribute after all those that it reads. So each arc of a tree's
    dependency graph leads from an earlier moment of the walk to a later one, and no path can return to its start.
  2.a:
    1: "v.1 -> v.0"
    2: "l.3 -> p.3, v.1 -> v.0, v.3 -> v.0"
    3: "p.0 -> p.1, v.1 -> v.0"
    4: "p.0 -> p.1, p.0 -> p.2, v.1 -> v.0, v.2 -> v.0, l.1 -> l.0"
    5: "∅"
    6: "p.0 -> v.0"
    tree: "v.2 -> v.1, v.4 -> v.1, v.3 -> v.2, p.2 -> p.3, p.3 -> v.3, l.4 -> p.4, v.5 -> v.4, v.7 -> v.4, l.5 -> l.4, p.4 -> p.5, v.6 -> v.5, p.5 -> p.6, p.4 -> p.7, p.7 -> v.7"
  2.b:
    1 N: "v = 13.25"
    2 L: "p = 0, v = 13, l = 4"
    3 L: "p = 1, v = 12, l = 3"
    4 L: "p = 2, v = 12, l = 2"
    5 L: "p = 3, v = 8, l = 1"
    6 B: "p = 3, v = 8"
    7 B: "p = 2, v = 4"
    8 B: "p = 1, v = 0"
    9 B: "p = 0, v = 1"
    10 L: "p = -2, v = 0.25, l = 2"
    11 L: "p = -1, v = 0, l = 1"
    12 B: "p = -1, v = 0"
    13 B: "p = -2, v = 0.25"
  2.c:
    s-attributed: no
    one-sweep: no
    l-condition: no
    ll: 0
  2.d:
    verdict: no
    is:
      N: "{}"
      L: "{}, {(p, v)}"
      B: "{}, {(p, v)}"
    strongly-noncircular: yes
  2.e:
    1 N: "v = 1.25"
    2 L: "p = 0, v = 1, l = 1"
    3 B: "p = 0, v = 1"
    4 L: "p = -2, v = 0.25, l = 2"
    5 L: "p = -1, v = 0, l = 1"
    6 B: "p = -1, v = 0"
    7 B: "p = -2, v = 0.25"
  3.a:
    verdict: no
    is:
      S: "{}"
      A: "{(x, u)}, {(y, v)}"
    strongly-noncircular: no
  3.b:
    1 S: "r = 2"
    2 A: "x = 1, y = 1, u = 1, v = 1"
  3.c:
    1 S: "r = 4"
    2 A: "x = 2, y = 2, u = 2, v = 2"
  4.a:
    verdict: yes
    witness: "S(A(A(a) A(b)))"
    is:
      S: "{}"
      A: "{(x, u)}, {(y, v)}, {(x, u), (y, v)}, {}"
    strongly-noncircular: no
  4.b: |
    A cycle in a tree has a highest rule that it passes through. Below that rule it enters a subtree by a right
    attribute and leaves it by a left one, so only the relation of each subtree matters. By induction on the
    height, round $h$ has found the relations of all trees of height $h$, and no others. So the test finds a
    cycle exactly when some tree has one.

    It ends because a nonterminal has finitely many relations. But they can be exponentially many, and each
    rule is tried with every choice of them. No exact test avoids exponential time in the worst case, as
    Jazayeri showed. The strong test keeps one relation for each nonterminal, and is polynomial.
  5.a:
    s-attributed: yes
    one-sweep: yes
    l-condition: yes
    ll: 0
  5.b:
    1 E: "v = 84"
    2 T: "v = 84"
    3 T: "v = 12"
    4 F: "v = 12"
    5 F: "v = 7"
    6 E: "v = 7"
    7 E: "v = 3"
    8 T: "v = 3"
    9 F: "v = 3"
    10 T: "v = 4"
    11 F: "v = 4"
  6.a: "code = [\"load x\", \"load y\", \"load z\", \"add\", \"add\"], room = 3"
  6.b: |
    - A new machine needs only a new back end or an interpreter, and a new language only a new front end.
    - A first compiler is quicker to write, since the intermediate machine is simpler than a real one.
    - Programs are usually smaller in it than in machine code.
    - Optimisations that suit every machine are written once.

    UNCOL was an early plan for a universal one, and was never completed. Pascal's P-code, the code of the
    Amsterdam Compiler Kit, the Java virtual machine and the Common Intermediate Language were put to use.
  6.c: |
    It stands between the types, expressions, statements, procedures and modules of the source, and the registers,
    addresses and instructions of the hardware. It keeps the source's data types, and has a stack for operands,
    jumps for control, a run-time stack for blocks and procedures, and a heap for dynamic data.

    Without recursion, as in early Fortran, all memory can be laid out at compile time. Recursion, as in C, needs
    a run-time stack. Nested procedures, as in Pascal, also need a static link from each frame to that of the enclosing block.
