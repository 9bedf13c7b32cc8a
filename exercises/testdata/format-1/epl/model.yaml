flc: 1
student: Model answers
answers:
  1.a: "uses = [\"line 8: z is the variable of line 7, level 3\", \"line 8: x is the variable of line 7, level 3\", \"line 8: y is the variable of line 5, level 2\", \"line 8: P is the procedure of line 4, level 1\", \"line 9: x is the variable of line 1, level 0\", \"line 9: c is the constant of line 2, level 1\", \"line 9: x is the variable of line 1, level 0\", \"line 9: x is the variable of line 1, level 0\", \"line 9: P is the procedure of line 4, level 1\", \"line 9: R is the procedure of line 10, level 1\", \"line 11: y is the variable of line 3, level 1\", \"line 11: P is the procedure of line 4, level 1\", \"line 12: x is the variable of line 1, level 0\", \"line 12: P is the procedure of line 4, level 1\"], errors = []"
  1.b: "uses = [\"line 6: z is the variable of line 5, level 2\", \"line 6: x is the variable of line 1, level 0\", \"line 7: c is the constant of line 2, level 1\", \"line 8: y is the variable of line 3, level 1\"], errors = [\"line 3: c is declared twice\", \"line 7: the constant c cannot stand here\", \"line 7: z is not declared\", \"line 8: the variable y cannot stand here\"]"
  1.c:
    s-attributed: no
    one-sweep: no
    l-condition: no
    ll: 0
