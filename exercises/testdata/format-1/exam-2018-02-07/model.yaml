flc: 1
student: Model answers
answers:
  1.a: |
    initial S
    final W F
    S -a-> T
    T -b-> T
    T -a-> W
    T -a-> F
    W -a-> T
  1.b: "a (b | a a)* a"
  1.c1: "(a b* a)+"
  1.c2:
    relation: equal
  1.d1:
    automaton: |
      initial 1
      final 3
      1 -a-> 2
      2 -a-> 3
      2 -b-> 2
      3 -a-> 2
    initials: a1
    followers:
      a1: b2 a3 a5
      b2: b2 a3 a5
      a3: a4
      a4: b2 a3 a5
      a5: "⊣"
  1.d2:
    relation: equal
  1.e: |
    initial 1
    final 1 2 err
    1 -a-> 2
    1 -b-> err
    2 -a-> 3
    2 -b-> 2
    3 -a-> 2
    3 -b-> err
    err -a,b-> err
  1.f:
    verdict: no
    witness: a
    ini: [a]
    fin: [a]
    dig: [a a, a b, b a, b b]
    automaton: |
      initial q0
      final a
      q0 -a-> a
      a -a-> a
      a -b-> b
      b -a-> a
      b -b-> b
  2.1.a1: [a a b, a a a a b, a a a a a a b, a a a a b b b]
  2.1.a2: |
    S -> a a S | a a S b b | a a b
  2.1.a3:
    trees: "S(a a S(a a S(a a b) b b))"
    count: 2
  2.1.b1:
    verdict: yes
    witness: a a a a a a b b b
  2.1.b2: |
    S -> a a S | X
    X -> a a X b b | a a b
  2.1.c1: |
    Yes, although the complement of a context-free language need not be. There are two ways to see it.

    - A string is outside $L$ if it contains $b a$, if it is $a^h b^k$ with $h ≤ k$, or if it is $a^h b^k$ with $h$ odd
      or $k$ even. The second set is context-free and the others are regular, so their union is context-free.
    - A deterministic pushdown automaton accepts $L$, and such automata are closed under complement.
  2.1.c2: |
    initial 0
    final 3
    stack Z
    accept final
    0 -a, Z / A Z-> 1
    1 -a, A / A A-> 0
    0 -a, A / A A-> 1
    0 -b, A / ε-> 3
    3 -b, A / ε-> 2
    2 -b, A / ε-> 3
  2.1.c3: |
    initial 0
    final 0 1 err 2
    stack Z
    accept final
    0 -a, Z / A Z-> 1
    0 -b, Z / Z-> err
    0 -a, A / A A-> 1
    0 -b, A / ε-> 3
    1 -a, Z / Z-> err
    1 -b, Z / Z-> err
    1 -a, A / A A-> 0
    1 -b, A / A-> err
    err -a, Z / Z-> err
    err -b, Z / Z-> err
    err -a, A / A-> err
    err -b, A / A-> err
    3 -a, Z / Z-> err
    3 -b, Z / Z-> err
    3 -a, A / A-> err
    3 -b, A / ε-> 2
    2 -a, Z / Z-> err
    2 -b, Z / Z-> err
    2 -a, A / A-> err
    2 -b, A / ε-> 3
  2.2.a: |
    LANG -> (STRU ;)+
    STRU -> ASGN | ITER | COND
    ASGN -> 'var' = 'exp'
    ITER -> LOOP | 'while' 'exp' LOOP | LOOP 'when' 'exp'
    LOOP -> 'do' ((STRU | 'terminate') ;)+ 'end'
    COND -> TWO_WAY | CLAUSES
    TWO_WAY -> 'if' 'exp' 'then' ((STRU | 'exit') ;)+ ['else' ((STRU | 'exit') ;)+] 'endif'
    CLAUSES -> 'cond' ('if' 'exp' 'do' (STRU | 'exit') ;)+ 'endcond'
  2.2.b: no
  2.2.c: |
    LANG -> (STRU ;)+
    STRU -> ASGN | ITER | COND
    ASGN -> 'var' = 'exp'
    ITER -> LOOP | 'while' 'exp' LOOP | LOOP 'when' 'exp'
    LOOP -> 'do' ((STR_IT | 'terminate') ;)+ 'end'
    COND -> TWO_WAY | CLAUSES
    TWO_WAY -> 'if' 'exp' 'then' ((STR_CN | 'exit') ;)+ ['else' ((STR_CN | 'exit') ;)+] 'endif'
    CLAUSES -> 'cond' ('if' 'exp' 'do' (STR_CN | 'exit') ;)+ 'endcond'
    STR_IT -> ASGN | ITER | COND_2
    STR_CN -> ASGN | ITER_2 | COND
    ITER_2 -> LOOP_2 | 'while' 'exp' LOOP_2 | LOOP_2 'when' 'exp'
    LOOP_2 -> 'do' (STRU_2 ;)+ 'end'
    COND_2 -> TWO_WAY_2 | CLAUSES_2
    TWO_WAY_2 -> 'if' 'exp' 'then' (STRU_2 ;)+ ['else' (STRU_2 ;)+] 'endif'
    CLAUSES_2 -> 'cond' ('if' 'exp' 'do' STRU_2 ;)+ 'endcond'
    STRU_2 -> ASGN | ITER_2 | COND_2 | 'terminate' | 'exit'
  3.a:
    m-states: |
      I0: 0_S ⊣
      I1: 1_S ⊣; 0_B c; 0_S b
      I2: 2_S ⊣
      I3: 1_B c
      I4: 1_S b; 0_B c; 0_S b
      I5: 2_B c
      I6: 2_S b
      I0 -a-> I1
      I1 -B-> I2
      I1 -S-> I3
      I1 -a-> I4
      I2 -c-> I1
      I3 -b-> I5
      I4 -B-> I6
      I4 -S-> I3
      I4 -a-> I4
      I6 -c-> I4
    verdict: yes
    conflicts: none
    stp: yes
    size: 7
  3.b:
    calls:
      1_S B: a c
      0_B S: a
    exits:
      1_S: "b ⊣"
      0_B: c
      2_B: c
    shifts:
      0_S a: a
      2_S c: c
      1_B b: b
    verdict: yes
    clashes: none
  3.c1: |
    machine S
      final 1
      0 -a-> 1
      1 -B-> 2
      1 -c-> 1
      2 -c-> 1
    machine B
      final 2
      0 -S-> 1
      1 -b-> 2
  3.c2:
    m-states: |
      I0: 0_S ⊣
      I1: 1_S ⊣; 0_B c; 0_S b
      I2: 2_S ⊣
      I3: 1_B c
      I4: 1_S b; 0_B c; 0_S b
      I5: 2_B c
      I6: 2_S b
      I0 -a-> I1
      I1 -B-> I2
      I1 -c-> I1
      I1 -S-> I3
      I1 -a-> I4
      I2 -c-> I1
      I3 -b-> I5
      I4 -B-> I6
      I4 -c-> I4
      I4 -S-> I3
      I4 -a-> I4
      I6 -c-> I4
    verdict: yes
    conflicts: none
    stp: yes
    size: 7
  3.d:
    moves: |
      shift a
      reduce ε ~> B
      shift B
      shift c
      shift a
      reduce a ~> S
      shift S
      shift b
      reduce S b ~> B
      shift B
      shift c
      reduce a B c B c ~> S
      accept
    verdict: yes
    tree: "S(a B(ε) c B(S(a) b) c)"
    reductions: |
      ε ~> B
      a ~> S
      S b ~> B
      a B c B c ~> S
  4.1.a: |
    S -> E s/e S | O s/o S | ε
    E -> 0/ε E | 1/ε O | ε
    O -> 0/ε O | 1/ε E
  4.1.b: |
    S -> E s/e S | O s/ε S ε/o | ε
    E -> 0/ε E | 1/ε O | ε
    O -> 0/ε O | 1/ε E
  4.1.c1: "((0/ε* 1/ε 0/ε* 1/ε)* 0/ε* (s/e | 1/ε 0/ε* s/o))*"
  4.1.c2: |
    initial 1
    final 1
    1 -s/e-> 1
    1 -0/ε-> 2
    1 -1/ε-> 3
    2 -s/e-> 1
    2 -0/ε-> 2
    2 -1/ε-> 3
    3 -s/o-> 1
    3 -0/ε-> 3
    3 -1/ε-> 2
  4.1.c3: |
    No. $T_2$ turns $(s 1 s)^n$ into $e^n o^n$. These sources form a regular language and these targets
    do not, whereas a finite transducer always turns a regular language into a regular one.
  4.2.a:
    1 S: "e = true"
    2 X: "n = 0, e = true"
    3 A: "l = 0"
    4 X: "n = 1, e = true"
    5 A: "l = 1"
    6 A: "l = 0"
    7 X: "n = 2, e = true"
    8 A: "l = 2"
    9 A: "l = 1"
    10 A: "l = 0"
    11 X: "n = 3, e = true"
  4.2.b1: |
    left l: A
    right n: X
    left e: X, S
    S -> X
      n1 = 0
      e0 = e1
    X -> A X
      n2 = n0 + 1
      e0 = l1 == n0 and e2
    X -> ε
      e0 = true
    A_0 -> a A_1
      l0 = l1 + 1
    A -> b
      l0 = 0
  4.2.b2:
    s-attributed: no
    one-sweep: yes
    l-condition: yes
    ll: 1
  4.2.c: |
    // cc is the current terminal, and next moves on by one
    program
      next
      call S(e)
      if cc = ⊣ then write e else error
    end program

    procedure S(out e0)
      var n1, e1
      if cc ∈ {a, b, ⊣} then
        // rule 1: S -> X
        n1 = 0
        call X(n1; e1)
        e0 = e1
      else error
      end if
    end procedure

    procedure X(in n0; out e0)
      var l1, n2, e2
      if cc ∈ {a, b} then
        // rule 2: X -> A X
        call A(l1)
        n2 = n0 + 1
        call X(n2; e2)
        e0 = l1 == n0 and e2
      else if cc = ⊣ then
        // rule 3: X -> ε
        e0 = true
      else error
      end if
    end procedure

    procedure A(out l0)
      var l1
      if cc = a then
        // rule 4: A -> a A
        next
        call A(l1)
        l0 = l1 + 1
      else if cc = b then
        // rule 5: A -> b
        next
        l0 = 0
      else error
      end if
    end procedure
