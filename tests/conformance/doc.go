// Package conformance runs every element of the plugin through the conditions
// of a live chain. Each test is one condition, with a subtest for each element:
//
//	go test ./tests/conformance -run 'TestSeeking/lfrtracker'
//
// A new element needs a row in table_test.go. No test depends on timing.
package conformance
