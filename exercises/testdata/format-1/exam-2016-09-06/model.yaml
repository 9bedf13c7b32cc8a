flc: 1
student: Model answers
answers:
  1.a1: [b, a b, b b, b c]
  1.a2:
    verdict: yes
    witness: b b
  1.b:
    automaton: |
      initial 1
      final 2 3
      1 -a-> 1
      1 -b-> 2
      2 -a-> 1
      2 -b-> 2
      2 -c-> 3
      3 -b,c-> 3
    initials: a1 b2 b3
    followers:
      a1: a1 b2 b3
      b2: a1 b2 b3
      b3: "b4 c5 ⊣"
      b4: "b4 c5 ⊣"
      c5: "b4 c5 ⊣"
  1.c1: |
    initial 1
    final 1 err
    1 -a-> 1
    1 -b-> 2
    1 -c-> err
    2 -a-> 1
    2 -b-> 2
    2 -c-> 3
    3 -a-> err
    3 -b,c-> 3
    err -a,b,c-> err
  1.c2: |
    initial 1
    final 1 err
    1 -a-> 1
    1 -b-> 2
    1 -c-> err
    2 -a-> 1
    2 -b-> 2
    2 -c-> 3
    err -a,b,c-> err
    3 -a-> err
    3 -b,c-> 3
  1.d: "(b* a)* [(c | b+ c (b | c)* a) (a | b | c)*]"
  1.e1: no
  1.e2: no
  1.e3: no
  1.e4: no
  2.1.a1: |
    A -> a A c | A1
    A1 -> a A1 | Y
    Y -> b Y | ε
  2.1.a2:
    trees: "A(a A(a A(A1(a A1(Y(b Y(ε))))) c) c)"
    count: 1
  2.1.b1: |
    B -> X B1
    B1 -> b B1 c | B2
    B2 -> b B2 | ε
    X -> a X | ε
  2.1.b2:
    trees: "B(X(a X(ε)) B1(b B1(b B1(B2(b B2(ε))) c) c))"
    count: 1
  2.1.c1: |
    S -> A | B
    A -> a A c | A1
    A1 -> a A1 | Y
    Y -> b Y | ε
    B -> X B1
    B1 -> b B1 c | B2
    B2 -> b B2 | ε
    X -> a X | ε
  2.1.c2:
    verdict: yes
    witness: ε
  2.2.a: |
    PROG -> DECLS BLOCK
    DECLS -> '{' ('int' 'id' (',' 'id')* ;)* '}'
    BLOCK -> '{' (STAT ;)* '}'
    STAT -> ASGN | LOOP | BLOCK
    ASGN -> 'id' = EXPR
    LOOP -> 'for' '(' ASGN ; TEST ; ASGN ')' BLOCK
    TEST -> EXPR ('<' | '<=' | '>' | '>=' | '==' | '!=') EXPR
    EXPR -> TERM ('+' TERM)*
    TERM -> 'id' | 'num' | '(' EXPR ')'
  3.a:
    trees: ["S(A(a S(a b)))", "S(A(a S(A(a S(b)))))"]
    count: 2
  3.b:
    m-states: |
      I0: 0_S ⊣; 0_A ⊣
      I1: 1_S ⊣
      I2: 2_S ⊣; 1_A ⊣; 0_S ⊣; 0_A ⊣
      I3: 2_A ⊣
      I0 -A-> I1
      I0 -b-> I1
      I0 -a-> I2
      I2 -b-> I1
      I2 -S-> I3
      I2 -A-> I1
      I2 -a-> I2
    verdict: no
    conflicts: |
      I2 convergence on b
    stp: no
    size: 4
  3.c:
    calls:
      0_S A: a
      1_A S: a b
    exits:
      1_S: "⊣"
      2_A: "⊣"
    shifts:
      0_S b: b
      0_S a: a
      2_S b: b
      0_A a: a
    verdict: no
    clashes:
      0_S: a
  3.d:
    vector:
      0: "0_S,0 0_A,0"
      1: "2_S,0 1_A,0 0_S,1 0_A,1"
      2: "2_S,1 1_A,1 0_S,2 0_A,2"
      3: "1_S,1 1_S,2 2_A,0 1_S,0 2_A,1"
    verdict: yes
    prefixes: [a a b]
    count: 2
    trees: "S(A(a S(a b)))"
  4.1.a: |
    a b -> a c
    a c -> ε
    a a b b -> a a c c
    a a b c -> a c
    a a c c -> ε
  4.1.b: |
    S1 -> a/ε S1 c/ε | a/ε c/ε | a/a S2 b/c
    S2 -> a/a S2 b/c | ε
  4.1.c1: [a c]
  4.1.c2: [a a c c]
  4.2.a: |
    right pv: L
    left d, tv: L
    left ftp: S
    lexical v: i
    S -> L
      pv1 = 0
      ftp0 = tv1 - d1
    L -> i L
      pv2 = pv0 + v1
      if pv0 + v1 <= 100 then d0 = d2 + v1 * 0.03 else d0 = d2 + v1 * 0.05 endif
      tv0 = tv2 + v1
    L -> i
      if pv0 + v1 <= 100 then d0 = v1 * 0.03 else d0 = v1 * 0.05 endif
      tv0 = v1
  4.2.b:
    1 S: "ftp = 135"
    2 L: "pv = 0, d = 5, tv = 140"
    3 L: "pv = 20, d = 4.4, tv = 120"
    4 L: "pv = 70, d = 2.9, tv = 70"
    5 L: "pv = 100, d = 2, tv = 40"
  4.2.c:
    s-attributed: no
    one-sweep: yes
    l-condition: yes
    ll: 2
  4.2.d: |
    // cc is the window on the next 2 terminals, and next moves it on by one
    program
      next
      call S(ftp)
      if cc = ⊣ then write ftp else error
    end program

    procedure S(out ftp0)
      var pv1, d1, tv1
      if cc ∈ {i i, i ⊣} then
        // rule 1: S -> L
        pv1 = 0
        call L(pv1; d1, tv1)
        ftp0 = tv1 - d1
      else error
      end if
    end procedure

    procedure L(in pv0; out d0, tv0)
      var v1, pv2, d2, tv2
      if cc = i i then
        // rule 2: L -> i L
        v1 = v of the first terminal of cc
        next
        pv2 = pv0 + v1
        call L(pv2; d2, tv2)
        if pv0 + v1 <= 100 then
          d0 = d2 + v1 * 0.03
        else
          d0 = d2 + v1 * 0.05
        end if
        tv0 = tv2 + v1
      else if cc = i ⊣ then
        // rule 3: L -> i
        v1 = v of the first terminal of cc
        next
        if pv0 + v1 <= 100 then
          d0 = v1 * 0.03
        else
          d0 = v1 * 0.05
        end if
        tv0 = v1
      else error
      end if
    end procedure
