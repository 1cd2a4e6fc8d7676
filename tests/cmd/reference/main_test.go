package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gstmotion/gstmotion/tests/harness"
	"github.com/gstmotion/gstmotion/tests/inspect"
)

func TestReferenceIsCurrent(t *testing.T) {
	harness.Init(t)
	elements := inspect.Elements()
	if !slices.ContainsFunc(elements, func(e inspect.Element) bool { return e.Name == "mvdecode" }) {
		t.Skip("the reference describes a build with libavcodec")
	}
	committed, err := os.ReadFile("../../../docs/elements.md")
	if err != nil {
		t.Fatal(err)
	}
	got, want := strings.Split(string(committed)+"(the end)", "\n"), strings.Split(page(elements)+"(the end)", "\n")
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("docs/elements.md is out of date: run \"make docs\". Line %d is\n%s\nand should be\n%s", i+1, got[i], want[i])
		}
	}
}
