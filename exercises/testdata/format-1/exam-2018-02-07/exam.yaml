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
    text: The grammar $G$ is right-linear, so its language is regular.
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

  - id: 2.1
    title: Free grammars and pushdown automata
    text: The language $L$ is context-free, but not regular.
    alphabet: a b
    given:
      L: {language: "a^h b^k : h > k and k >= 1 and even(h) and odd(k)"}
      M:
        grammar: |
          S -> a a S | a a S b b | a a b
      U:
        grammar: |
          S -> a a S | X
          X -> a a X b b | a a b
      D:
        pda: |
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
    questions:
      - {id: a1, ask: strings, of: L, count: 4, points: 0.5}
      - id: a2
        ask: design
        make: grammar
        of: L
        solution: M
        require: [bnf]
        as: G
        text: Write a BNF grammar $G$ that generates $L$. It may be ambiguous.
      - {id: a3, ask: trees, of: G, input: a^6 b^3, points: 0.5}
      - id: b1
        ask: ambiguity
        of: G
        note: The two recursive rules can be used in either order, and give the same string.
      - id: b2
        ask: design
        make: grammar
        of: L
        solution: U
        require: [bnf, unambiguous]
        as: G'
        text: Write an unambiguous BNF grammar $G′$ that generates $L$.
        note: The order is now fixed. The spare letters $a$ come first, and then those that are paired with a $b$.
      - id: c1
        ask: open
        optional: true
        text: Is the complement of $L$ context-free? Explain why.
        solution: |
          Yes, although the complement of a context-free language need not be. There are two ways to see it.

          - A string is outside $L$ if it contains $b a$, if it is $a^h b^k$ with $h ≤ k$, or if it is $a^h b^k$ with $h$ odd
            or $k$ even. The second set is context-free and the others are regular, so their union is context-free.
          - A deterministic pushdown automaton accepts $L$, and such automata are closed under complement.
      - id: c2
        ask: design
        make: pda
        of: L
        solution: D
        require: [deterministic]
        as: A
        optional: true
        points: 0.5
        text: Design a deterministic pushdown automaton $A$ that accepts $L$.
        note: The stack counts the letters $a$, and the states keep the two parities. Since $h$ is even and $k$ is odd, $h ≥ k$ already means $h > k$.
      - {id: c3, ask: complement, of: A, as: C, optional: true, points: 0.5}

  - id: 2.2
    title: An EBNF grammar for structured statements
    text: |
      A program is a list of statements. A list is never empty, and has a semicolon after each statement.
      The terminals `var` and `exp` stand for every variable and expression.

      - An assignment is `var = exp`.
      - A loop is a list between `do` and `end`. It may have `while exp` before it or `when exp` after it, but not both.
      - One kind of conditional is `if exp then`, a list, perhaps `else` and another list, and `endif`.
      - The other kind is one or more clauses between `cond` and `endcond`. A clause is `if exp do`, one statement and a semicolon.
      - The statement `terminate` may stand only inside a loop, and `exit` only inside a conditional.

      Statements nest freely, as here:

      ```
      var = exp;
      do
        cond
          if exp do exit;
          if exp do
            while exp do
              if exp then terminate; else var = exp; endif;
            end;
        endcond;
        do var = exp; if exp then exit; endif; end when exp;
      end;
      ```
    alphabet: "var exp = ; while when do end if then else endif cond endcond terminate exit"
    given:
      M1:
        grammar: |
          <LANG> -> (<STRU> ;)+
          <STRU> -> <ASGN> | <ITER> | <COND>
          <ASGN> -> var = exp
          <ITER> -> <LOOP> | while exp <LOOP> | <LOOP> when exp
          <LOOP> -> do ((<STRU> | terminate) ;)+ end
          <COND> -> <TWO_WAY> | <CLAUSES>
          <TWO_WAY> -> if exp then ((<STRU> | exit) ;)+ [else ((<STRU> | exit) ;)+] endif
          <CLAUSES> -> cond (if exp do (<STRU> | exit) ;)+ endcond
      M2:
        grammar: |
          <LANG> -> (<STRU> ;)+
          <STRU> -> <ASGN> | <ITER> | <COND>
          <ASGN> -> var = exp
          <ITER> -> <LOOP> | while exp <LOOP> | <LOOP> when exp
          <LOOP> -> do ((<STR_IT> | terminate) ;)+ end
          <COND> -> <TWO_WAY> | <CLAUSES>
          <TWO_WAY> -> if exp then ((<STR_CN> | exit) ;)+ [else ((<STR_CN> | exit) ;)+] endif
          <CLAUSES> -> cond (if exp do (<STR_CN> | exit) ;)+ endcond
          <STR_IT> -> <ASGN> | <ITER> | <COND_2>
          <STR_CN> -> <ASGN> | <ITER_2> | <COND>
          <ITER_2> -> <LOOP_2> | while exp <LOOP_2> | <LOOP_2> when exp
          <LOOP_2> -> do (<STRU_2> ;)+ end
          <COND_2> -> <TWO_WAY_2> | <CLAUSES_2>
          <TWO_WAY_2> -> if exp then (<STRU_2> ;)+ [else (<STRU_2> ;)+] endif
          <CLAUSES_2> -> cond (if exp do <STRU_2> ;)+ endcond
          <STRU_2> -> <ASGN> | <ITER_2> | <COND_2> | terminate | exit
    questions:
      - id: a
        ask: design
        of: M1
        require: [unambiguous]
        as: G1
        points: 2
        text: |
          Take “inside” to mean directly inside, with no other statement between.
          Write an unambiguous EBNF grammar $G_1$ for the language.
      - id: b
        ask: member
        of: G1
        input: &sample "var = exp; do cond if exp do exit; if exp do while exp do if exp then terminate; else var = exp; endif; end; endcond; do var = exp; if exp then exit; endif; end when exp; end;"
        points: 0.5
        text: Does $G_1$ generate the program above?
        note: Its `terminate` is directly inside a conditional.
      - id: c
        ask: design
        of: M2
        require: [unambiguous]
        accepts: [*sample]
        as: G2
        points: 1.5
        text: |
          Now take “inside” to mean at any depth, so that the program above is legal.
          Write an unambiguous EBNF grammar $G_2$ for the language.
        note: |
          The nonterminals remember which kinds of statement are open. Those that end in 2 are inside
          both kinds, and allow both branches. The exam accepted either reading.

  - id: 3
    title: Syntax analysis and parsing
    text: The grammar $G$ is given as a net of two machines.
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
      G1:
        net: |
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
    questions:
      - {id: a, ask: pilot, of: G, points: 3}
      - {id: b, ask: guide-sets, of: G, points: 2}
      - id: c1
        ask: design
        of: G
        make: net
        solution: G1
        as: N
        require: [non-nullable, same-states]
        points: 2
        text: |
          The nonterminal $B$ is nullable. Change the two machines so that it no longer is. The language must stay
          the same, and so must the number of states of each machine. Call the new net $N$.
        note: |
          Make 0_B non-final, and let an $ε$-arc from 1_S to 2_S stand for the empty $B$. Backward propagation then
          replaces that arc with the loop on $c$. Forward propagation would make machine $S$ nondeterministic.
      - id: c2
        ask: pilot
        of: N
        text: Is the net $N$ still ELR(1)? Draw its pilot to show it.
      - {id: d, ask: elr-run, of: G, input: acabc, points: 2, optional: true}

  # Section 4: translation
  - id: "4.1"
    title: Translating by parity
    text: |
      A string of bits is *even* or *odd* as the number of its ones is; the empty string is even.
      The grammar $G$ below generates lists of such strings, each closed by $s$, such as $0 1 s s 1 0 1 s$.
      You may change the grammar, but not its language. Prefer few nonterminals and few rules.
    alphabet: 0 1 s
    given:
      G:
        grammar: |
          S -> B s S | ε
          B -> 0 B | 1 B | ε
      T1:
        scheme: |
          S -> E s/e S | O s/o S | ε
          E -> 0 E | 1 O | ε
          O -> 0 O | 1 E
      T2:
        scheme: |
          S -> E s/e S | O s S {o} | ε
          E -> 0 E | 1 O | ε
          O -> 0 O | 1 E
      R1: {translation-regex: "((0* 1 0* 1)* 0* (s/e | 1 0* s/o))*"}
    questions:
      - id: a
        ask: design
        of: T1
        examples: {01s101s: oe, 110s001s00s: eoe, 01ss101s: oee}
        points: 2
        text: |
          Write a scheme $T_1$ that turns each string of bits into $e$ if it is even and into $o$ if it is odd, and drops
          every $s$. So $0 1 s 1 0 1 s$ gives $o e$, and $0 1 s s 1 0 1 s$ gives $o e e$.
        note: |
          The nonterminals $E$ and $O$ generate the even and the odd strings. One may also let them write the letter as they
          end, which needs no guess and gives an ELL(1) translator.
      - id: b
        ask: design
        of: T2
        examples: {01s101s: eo, 110s001s00s: eeo, 01ss101s: eeo}
        points: 2
        text: |
          Write a scheme $T_2$ that turns a list with $h$ even and $k$ odd strings into $e^h o^k$.
          So $0 1 s 1 0 1 s$ gives $e o$, and $0 1 s s 1 0 1 s$ gives $e e o$.
        note: Each $o$ is written after the rest of the list, and so after every $e$.
      - id: c1
        ask: design
        of: T1
        solution: R1
        optional: true
        points: 0.5
        text: Write a regular translation expression for $T_1$.
      - id: c2
        ask: design
        of: T1
        make: transducer
        as: M1
        require: [deterministic]
        optional: true
        points: 0.5
        text: Draw a deterministic finite transducer for $T_1$.
      - id: c3
        ask: open
        optional: true
        points: 0.5
        text: Can a regular translation expression, or a finite transducer, define $T_2$ as well? Say why.
        solution: |
          No. $T_2$ turns $(s 1 s)^n$ into $e^n o^n$. These sources form a regular language and these targets
          do not, whereas a finite transducer always turns a regular language into a regular one.

  - id: 4.2
    title: Attribute grammars
    text: |
      The rules $S → X$, $X → A X | ε$ and $A → a A | b$ generate lists of sublists. A sublist is some letters $a$,
      whose number is its length, and then one $b$. A list is *regular* if its sublists have the lengths 0, 1, 2 and
      so on, in this order. The empty list is regular. The attributes are:

      - $l$, a left attribute of $A$: the length of the sublist;
      - $n$, a right attribute of $X$: the length that its first sublist must have;
      - $e$, a left attribute of $X$ and $S$: whether all the sublists under the node have the length that they must.
    given:
      AG:
        attributes: |
          left l: A
          right n: X
          left e: X, S
          S_0 -> X_1
            n1 = 0
            e0 = e1
          X_0 -> A_1 X_2
            n2 = n0 + 1
            e0 = (l1 == n0) and e2
          X_0 -> ε
            e0 = true
          A_0 -> a A_1
            l0 = l1 + 1
          A_0 -> b
            l0 = 0
    questions:
      - {id: a, ask: decorate, of: AG, input: b a b a^2 b}
      - id: b1
        ask: design
        make: attributes
        of: AG
        as: G
        require: [one-sweep]
        points: 2
        text: Write a one-sweep attribute grammar $G$ on this syntax that computes $e$ at the root.
        examples:
          - {input: b a b a^2 b, root: {e: true}}
          - {input: ε, root: {e: true}}
      - id: b2
        ask: classify
        of: G
        text: |
          Argue that $G$ is one-sweep. Can it be evaluated while parsing? To decide, say whether it is S-attributed, whether
          it meets the L condition, and what the least $k ≤ 3$ is for which its rules are LL($k$).
      - id: c
        ask: procedures
        of: G
        optional: true
        text: Write the procedure that evaluates the attributes of $X$.
        note: |
          The published procedure sets $e$ to false for the rule $X → ε$. It must be true, as the published grammar says.
