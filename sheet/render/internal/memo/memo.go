// Package memo is a bounded cache that is safe for concurrent use.
package memo

import (
	"crypto/sha256"
	"sync"
)

// Cache keeps the Size values used last, and never more than twice as many.
type Cache[V any] struct {
	Size          int
	mu            sync.Mutex
	recent, older map[[sha256.Size]byte]V
}

// Get returns the value of a key, computing it if need be. Errors are not kept.
func (c *Cache[V]) Get(key []byte, compute func() (V, error)) (V, error) {
	sum := sha256.Sum256(key)
	c.mu.Lock()
	v, ok := c.recent[sum]
	if !ok {
		v, ok = c.older[sum]
	}
	c.mu.Unlock()
	if !ok {
		var err error
		if v, err = compute(); err != nil {
			return v, err
		}
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.recent == nil || len(c.recent) >= c.Size {
		c.recent, c.older = map[[sha256.Size]byte]V{}, c.recent
	}
	c.recent[sum] = v
	return v, nil
}

// Clear empties the cache.
func (c *Cache[V]) Clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.recent, c.older = nil, nil
}
