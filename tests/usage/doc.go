// Package usage runs what the documentation tells users to run, on the built
// plugin: every launch line, every recipe, and the example programs.
package usage
