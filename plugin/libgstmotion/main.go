// Command libgstmotion is the plugin as a shared library. It is built with
// -buildmode=c-shared, and its file must be named libgstmotion.so.
package main

import "C"

import _ "github.com/gstmotion/gstmotion/plugin" // holds the descriptor

func main() {}
