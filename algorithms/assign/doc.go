// Package assign pairs the rows of a table with its columns, one to one, for
// the best total.
//
// It is the Hungarian method (Kuhn, "The Hungarian method for the assignment
// problem") in its form with shortest augmenting paths. With n the shorter
// side of the table and m the longer, it takes time of the order n²·m.
package assign
