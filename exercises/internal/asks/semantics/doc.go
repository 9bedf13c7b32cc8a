// Package semantics holds the asks on translations, attribute grammars and data flow.
package semantics
