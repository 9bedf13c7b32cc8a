# EPL is the example language of lecture 16 of Thomas Noll's Compiler Construction (RWTH Aachen University, 2008).
# The attribute grammar, the concrete syntax and the wording are ours. The first program fills in the lecture's outline.
flc: 1
title: Static scoping in EPL
text: |
  After a lecture on compiler construction by T. Noll, RWTH Aachen University.
exercises:
  - id: 1
    title: Which declaration does a name mean?
    text: |
      EPL has integers, conditions, assignments, branches, loops, nested blocks and recursive procedures. A block declares
      constants, then variables, then procedures, and ends with a command. Square brackets make one command of several.

      - The names that one block declares are all different.
      - A name that is used is declared in its own block or in one around it. The innermost declaration counts.
      - What is around a procedure is where it is written, not where it is called.
      - A declaration holds in its whole block, so a procedure may be called before it is declared.

      The map $env$ gives each visible name its kind, level and line. The maps $before$ and $after$ collect the
      declarations of one block. The root lists what each use of a name means in $uses$, and the mistakes in $errors$.
    given:
      EPL:
        attributes: |
          token id = /[A-Za-z][A-Za-z0-9]*/
          token num = /[0-9]+/
          lexical line: id
          right env: Block, Dcl, Procs, Cmds, Cmd, BExp, BTerm, BAtom, AExp, Term, Factor, Use
          right level: Block, Dcl, Consts, Values, Vars, Names, Procs, New
          right before: Values, Vars, Names, Procs, New
          left after: Dcl, Consts, Values, Vars, Names, Procs, New
          right kind: New
          right kinds: Use
          left uses: Pgm, Block, Dcl, Procs, Cmds, Cmd, BExp, BTerm, BAtom, AExp, Term, Factor, Use
          left errors: Pgm, Block, Dcl, Consts, Values, Vars, Names, Procs, New, Cmds, Cmd, BExp, BTerm, BAtom, AExp, Term, Factor, Use

          Pgm -> 'in/out' Names ; Dcl Cmds .
            level2 = 0; before2 = {}
            level4 = 1; env4, env5 = after2 ++ after4
            uses0 = uses4 ++ uses5; errors0 = errors2 ++ errors4 ++ errors5
          Block -> Dcl Cmd
            // The procedures of Dcl see all that Dcl declares. In ++ the inner map wins.
            level1 = level0; env1, env2 = env0 ++ after1
            uses0 = uses1 ++ uses2; errors0 = errors1 ++ errors2

          Dcl -> Consts Vars Procs
            level1, level2, level3 = level0; env3 = env0
            before2 = after1; before3 = after2; after0 = after3
            uses0 = uses3; errors0 = errors1 ++ errors2 ++ errors3
          Consts -> 'const' Values ;
            level2 = level0; before2 = {}; after0 = after2; errors0 = errors2
          Consts -> ε
            after0 = {}; errors0 = []
          Values -> New ':=' num , Values
            kind1 = "constant"; level1, level5 = level0
            before1 = before0; before5 = after1; after0 = after5; errors0 = errors1 ++ errors5
          Values -> New ':=' num
            kind1 = "constant"; level1 = level0; before1 = before0; after0 = after1; errors0 = errors1
          Vars -> 'var' Names ;
            level2 = level0; before2 = before0; after0 = after2; errors0 = errors2
          Vars -> ε
            after0 = before0; errors0 = []
          Names -> New , Names
            kind1 = "variable"; level1, level3 = level0
            before1 = before0; before3 = after1; after0 = after3; errors0 = errors1 ++ errors3
          Names -> New
            kind1 = "variable"; level1 = level0; before1 = before0; after0 = after1; errors0 = errors1
          Procs -> 'proc' New ; Block End Procs
            kind2 = "procedure"; level2, level6 = level0; level4 = level0 + 1; env4, env6 = env0
            before2 = before0; before6 = after2; after0 = after6
            uses0 = uses4 ++ uses6; errors0 = errors2 ++ errors4 ++ errors6
          Procs -> ε
            after0 = before0; uses0, errors0 = []
          End -> ; | ε
          New -> id
            after0 = {text1: [kind0, level0, line1]} ++ before0
            errors0 = if text1 ∈ before0 then ["line " ++ itos(line1) ++ ": " ++ text1 ++ " is declared twice"] else []

          Cmds -> Cmd ; Cmds
            env1, env3 = env0; uses0 = uses1 ++ uses3; errors0 = errors1 ++ errors3
          Cmds -> Cmd
            env1 = env0; uses0 = uses1; errors0 = errors1
          Cmd -> Use ':=' AExp
            kinds1 = {"variable"}; env1, env3 = env0; uses0 = uses1 ++ uses3; errors0 = errors1 ++ errors3
          Cmd -> Use ( )
            kinds1 = {"procedure"}; env1 = env0; uses0 = uses1; errors0 = errors1
          Cmd -> 'if' BExp 'then' Cmd 'else' Cmd
            env2, env4, env6 = env0; uses0 = uses2 ++ uses4 ++ uses6; errors0 = errors2 ++ errors4 ++ errors6
          Cmd -> 'while' BExp 'do' Cmd
            env2, env4 = env0; uses0 = uses2 ++ uses4; errors0 = errors2 ++ errors4
          Cmd -> [ Cmds ]
            env2 = env0; uses0 = uses2; errors0 = errors2

          BExp -> BExp 'or' BTerm
            env1, env3 = env0; uses0 = uses1 ++ uses3; errors0 = errors1 ++ errors3
          BExp -> BTerm
            env1 = env0; uses0 = uses1; errors0 = errors1
          BTerm -> BTerm 'and' BAtom
            env1, env3 = env0; uses0 = uses1 ++ uses3; errors0 = errors1 ++ errors3
          BTerm -> BAtom
            env1 = env0; uses0 = uses1; errors0 = errors1
          BAtom -> AExp < AExp
            env1, env3 = env0; uses0 = uses1 ++ uses3; errors0 = errors1 ++ errors3
          BAtom -> 'not' BAtom | ( BExp )
            env2 = env0; uses0 = uses2; errors0 = errors2
          AExp -> AExp + Term | AExp - Term
            env1, env3 = env0; uses0 = uses1 ++ uses3; errors0 = errors1 ++ errors3
          AExp -> Term
            env1 = env0; uses0 = uses1; errors0 = errors1
          Term -> Term * Factor
            env1, env3 = env0; uses0 = uses1 ++ uses3; errors0 = errors1 ++ errors3
          Term -> Factor
            env1 = env0; uses0 = uses1; errors0 = errors1
          Factor -> ( AExp ) | - Factor
            env2 = env0; uses0 = uses2; errors0 = errors2
          Factor -> num
            uses0, errors0 = []
          Factor -> Use
            kinds1 = {"constant", "variable"}; env1 = env0; uses0 = uses1; errors0 = errors1

          Use -> id
            if text1 ∈ env0 then
              uses0 = ["line " ++ itos(line1) ++ ": " ++ text1 ++ " is the " ++ env0[text1][0]
                ++ " of line " ++ itos(env0[text1][2]) ++ ", level " ++ itos(env0[text1][1])]
              errors0 = if env0[text1][0] ∈ kinds0 then []
                else ["line " ++ itos(line1) ++ ": the " ++ env0[text1][0] ++ " " ++ text1 ++ " cannot stand here"]
            else
              uses0 = []
              errors0 = ["line " ++ itos(line1) ++ ": " ++ text1 ++ " is not declared"]
            endif
    questions:
      - id: a
        ask: decorate
        nodes: root
        points: 3
        text: Find the lists $uses$ and $errors$ of this program, in the order of its text.
        note: |
          In $Q$, the names $x$ and $z$ are its own variables, and $y$ is that of $P$. In $R$, $y$ is the variable of
          line 3, although $P$ calls $R$. And $P$ calls $R$ before $R$ is declared.
        input: |
          in/out x;
            const c := 10;
            var y;
            proc P;
              var y, z;
              proc Q;
                var x, z;
                [z := 1; x := y; P()];
              [if x < c then [x := x + 1; P()] else R()];
            proc R;
              [while y < 0 do P()];
            [x := 0; P()].
      - id: b
        ask: decorate
        nodes: root
        points: 2
        text: Find the lists $uses$ and $errors$ of this program, in the order of its text.
        input: |
          in/out x;
            const c := 1;
            var y, c;
            proc P;
              var z;
              z := x;
            c := z;
            y().
      - id: c
        ask: classify
        note: |
          The right attribute $env$ of the declarations depends on their own left attribute $after$. That is the price of
          calls before declarations. Pascal avoids it with forward declarations, and so can be compiled in one pass.
