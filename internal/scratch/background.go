package scratch

// A background runs one task at a time on a goroutine of its own, since it waits for the disk.
type background struct{ result chan error }

func (b *background) start(task func() error) {
	result := make(chan error, 1)
	b.result = result
	go func() { result <- task() }()
}

func (b *background) isBusy() bool { return b.result != nil && len(b.result) == 0 }

// wait returns the result of the task that was started, if any.
func (b *background) wait() error {
	if b.result == nil {
		return nil
	}
	err := <-b.result
	b.result = nil
	return err
}
