// Package flc is the root of a workbench for formal-languages exams, and holds no code.
//
// The command is cmd/flc. To solve and mark exercise files from a program, start
// at package exercises. The algorithms are in automata, regex, grammar, pilot,
// earley, translation and attr, and the documents in sheet.
package flc
