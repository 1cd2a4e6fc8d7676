// Package dataset finds the public research data that some tests run on. The
// data is not part of the project.
package dataset

import (
	"os"
	"path/filepath"
	"testing"
)

// Variable names the environment variable that holds the data's folder.
const Variable = "GSTMOTION_TEST_DATA"

// Path returns the path of a file of the data. It skips the test if
// [Variable] is not set, and fails it if the file is missing.
func Path(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv(Variable)
	if folder == "" {
		t.Skipf("set %s to run this test on %s", Variable, name)
	}
	path := filepath.Join(folder, name)
	if _, err := os.Stat(path); err != nil {
		t.Fatal(err)
	}
	return path
}
