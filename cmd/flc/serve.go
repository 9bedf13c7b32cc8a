package main

import (
	"errors"
	"fmt"
	"net"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/cmd/flc/internal/serve"
)

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve [EXAM...]",
		Short: "Practise, or write an exam, in the browser",
		Long: `Serve a page on which a student answers a paper and has it marked, and a teacher
writes an exam beside its sheet. It offers the exams named, the bundled papers and
generated ones. The exams are read once, at the start. Ctrl-C stops it.`,
		Example: `  flc serve
  flc serve my-exam.yaml
  flc serve homework.yaml --no-solutions --addr 0.0.0.0:8351`,
		ValidArgsFunction: func(cmd *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
			return completeExam(cmd, nil, typed)
		},
	}
	c := serve.Config{Warn: func(message string) { cmd.PrintErrln("flc: warning:", message) }}
	// The port is fixed because a browser keeps drafts by address.
	addr := cmd.Flags().String("addr", "127.0.0.1:8351", "listen on `HOST:PORT`; port 0 takes a free one")
	cmd.Flags().BoolVar(&c.NoSolutions, "no-solutions", false, "mark answers, but show no solution, editor or generator")
	cmd.Flags().StringSliceVar(&c.Hosts, "host", nil, "also answer to this host `NAME`; may be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		for _, name := range args {
			f, err := examFile(cmd, name)
			if err != nil {
				return err
			}
			c.Exams = append(c.Exams, f)
		}
		return listenAndServe(cmd, *addr, c)
	}
	return cmd
}

func listenAndServe(cmd *cobra.Command, addr string, c serve.Config) error {
	host, port, err := net.SplitHostPort(addr)
	if _, bad := strconv.ParseUint(port, 10, 16); err != nil || bad != nil {
		return fmt.Errorf("--addr %q is not HOST:PORT; write, say, --addr 127.0.0.1:8351", addr)
	}
	// Only an address that says so opens the page to the network.
	if host == "" {
		host = "127.0.0.1"
	}
	l, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if failed, ok := errors.AsType[*net.OpError](err); ok {
		err = failed.Err
	}
	if err != nil {
		return fmt.Errorf("cannot listen on %s: %w; choose another address with --addr", addr, err)
	}
	defer func() { _ = l.Close() }() // serving closes it too
	at := l.Addr().(*net.TCPAddr)
	c.Network, c.Hosts = !at.IP.IsLoopback(), append(c.Hosts, strings.TrimSuffix(host, "."))
	handler, err := serve.New(cmd.Context(), c)
	if err != nil {
		return err
	}
	if at.IP.IsUnspecified() {
		host = "localhost"
	}
	if c.Network {
		cmd.PrintErrln("flc: warning: anyone who can reach this machine can use the page, with no password and no encryption")
	}
	if err := emit(cmd, "", fmt.Appendf(nil, "http://%s/\n", net.JoinHostPort(host, strconv.Itoa(at.Port)))); err != nil {
		return err
	}
	cmd.PrintErrln("Open that address in a browser. Ctrl-C stops the server.")
	return serve.Run(cmd.Context(), l, handler)
}
