// Package privatetmp points TMPDIR at a folder of this user's while Graphviz starts.
//
// The init of go-graphviz keeps compiled code in $TMPDIR/go-graphviz. On a shared
// machine the first user would own that folder, could plant code in it, and every
// other user's program would panic at start. Go initialises next the first package,
// by import path, whose imports are ready. This one sorts before go-graphviz and
// imports nothing but os, so it runs first. It must stay that way.
package privatetmp

import "os"

const variable = "TMPDIR"

var original, wasSet = os.LookupEnv(variable)

func init() { _ = os.Setenv(variable, folder()) }

// folder returns a private folder that can be written. Failing that it returns
// the null device, under which nothing can be made, so that nothing is cached.
func folder() string {
	cache, err := os.UserCacheDir()
	if err != nil {
		return os.DevNull
	}
	dir := cache + string(os.PathSeparator) + "flc"
	// Chmod fails on another user's folder, and on a read-only file system.
	if os.MkdirAll(dir, 0o700) != nil || os.Chmod(dir, 0o700) != nil {
		return os.DevNull
	}
	return dir
}

// Restore gives TMPDIR back the value that the program started with.
func Restore() {
	if wasSet {
		_ = os.Setenv(variable, original)
	} else {
		_ = os.Unsetenv(variable)
	}
}
