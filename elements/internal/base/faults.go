package base

import "fmt"

// Faults reports trouble that may come again with every frame, such as damage
// in a stream, without flooding the bus. The zero value is ready.
type Faults struct{ count, next int }

// Reset makes the next fault the first.
func (f *Faults) Reset() { *f = Faults{} }

// Warn posts a warning for the first fault, the 10th, the 100th and so on, and
// writes every one to the debug log.
func (f *Faults) Warn(e *Element, err error) {
	e.Debugf("%v", err)
	if f.count++; f.count < f.next {
		return
	}
	if f.count > 1 {
		err = fmt.Errorf("%w (%d faults so far)", err, f.count)
	}
	f.next = 10 * f.count
	e.Warn(err)
}
