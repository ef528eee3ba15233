package cli

import (
	"cmp"
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cfx/cfx/internal/document"
	"github.com/cfx/cfx/internal/document/chart"
	"github.com/cfx/cfx/internal/question/ask"
	"github.com/cfx/cfx/internal/question/param"
	"github.com/cfx/cfx/internal/render"
	"github.com/cfx/cfx/internal/work/fault"
)

// options are the parameters that only the command has.
type options struct {
	format      string
	outputPath  string
	plotPath    string
	plotFormat  chart.Format
	maxMemory   int64
	scratchPath string
}

// params returns them, for the question that d defines.
func (o *options) params(d ask.Definition) []ask.Param {
	formats := render.Names(d.Result)
	params := []ask.Param{
		{Name: "max-memory", Value: param.Parsed(&o.maxMemory, param.Bytes),
			Help: "refuse work estimated above `SIZE`, such as 8GB (default: what is available)"},
		{Name: "format", Value: param.Named(&o.format, formats...).WithDefault(formats[0]), Help: "how to write the result"},
		{Name: "output", Value: param.Text(&o.outputPath), Help: "write to `FILE`, replacing it only once the result is complete"},
	}
	if d.OnDisk {
		params = append(params, ask.Param{Name: "scratch", Value: param.Parsed(&o.scratchPath, scratchName),
			Help: "work on disk in `DIR`, within --max-memory; after an interruption, the same command resumes"})
	}
	if d.Plot == "" {
		return params
	}
	plot := param.Parsed(&o.plotPath, func(name string) (_ string, err error) {
		o.plotFormat, err = chart.FormatOf(name)
		return name, err
	})
	return append(params, ask.Param{Name: "plot", Value: plot, Help: "draw " + d.Plot + " in `FILE` (.svg, .png or .pdf)"})
}

// command returns the subcommand that asks q.
func (a *app) command(q ask.Question) *cobra.Command {
	form := ask.NewForm(q)
	form.Add(a.params(form.Definition)...)
	cmd := &cobra.Command{
		Use:     strings.TrimSpace(form.Name + " " + form.Argument.Usage),
		GroupID: string(form.Group),
		Short:   form.Summary,
		Long:    form.Description,
		Example: form.Examples,
		RunE:    func(_ *cobra.Command, args []string) error { return a.run(form, args) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		p, _ := form.Find(name)
		return pflag.NormalizedName(cmp.Or(p.Name, name))
	})
	for _, p := range form.Params {
		addFlag(cmd, flagValue{form, p})
	}
	return cmd
}

func addFlag(cmd *cobra.Command, f flagValue) {
	value := f.param.Value
	help := f.param.Help
	if value.IsClosed {
		help += ": " + strings.Join(value.Choices(), ", ")
	}
	shorthands := map[string]string{"output": "o"}
	flag := cmd.Flags().VarPF(f, f.param.Name, shorthands[f.param.Name], help)
	if value.IsSwitch {
		flag.NoOptDefVal = "true"
	}
	if value.Choices != nil {
		complete := func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return value.Choices(), cobra.ShellCompDirectiveNoFileComp
		}
		_ = cmd.RegisterFlagCompletionFunc(f.param.Name, complete) // it fails only for a flag that is missing
	}
}

// A flagValue passes the text of a flag to the form.
type flagValue struct {
	form  *ask.Form
	param ask.Param
}

func (f flagValue) Set(text string) error { return f.form.Set(f.param, text) }
func (f flagValue) String() string        { return f.param.Value.Default }

// Type returns what the help calls the flag's text, where the flag has no word of its own.
func (f flagValue) Type() string {
	if f.param.Value.IsSwitch {
		return "bool"
	}
	return "word"
}

// run answers the question of a form whose flags have been read.
func (a *app) run(form *ask.Form, args []string) error {
	if form.Argument.Arity == ask.OneFile && len(args) == 0 && !a.isTyping {
		args = []string{"-"}
	}
	err := cmp.Or(checkDashes(form, args), form.Check(args), a.checkPlotApart())
	if err != nil {
		return err
	}
	a.started = true
	err = checkKernels()
	if err != nil {
		return err
	}
	a.ctx, err = form.Start(a.ctx, a.maxMemory)
	if err != nil {
		return err
	}
	many := form.Argument.Arity == ask.One && args[0] == "-"
	if many && a.scratchPath != "" {
		return fault.Invalid("--scratch serves one number, and cannot be used with -")
	}
	return a.withScratch(func() error {
		return a.withOutput(func() error {
			a.keepsTerms.Store(document.Has(form.Result, document.AsTerms) && !readsPipe(args))
			if many {
				return a.answerLines(form)
			}
			return a.hintAtScratch(form, a.answer(form, args))
		})
	})
}

// answer asks the question of form about args, and writes the document, the notes and the plot.
func (a *app) answer(form *ask.Form, args []string) error {
	r := a.request(args, a.out)
	d, err := form.Ask(a.ctx, r)
	if d != nil {
		a.keepsTerms.Store(document.Has(d, document.AsTerms))
		err = cmp.Or(a.out.Print(d, r.Note), err)
	}
	if r.WantsPlot && r.Plot != nil {
		err = errors.Join(a.draw(r.Plot(), err != nil), err)
	}
	for _, note := range r.Notes() {
		a.tell(note)
	}
	return err
}

// request returns the request about args, whose answer goes to out.
func (a *app) request(args []string, out *render.Printer) *ask.Request {
	return &ask.Request{
		Args:      args,
		IsLine:    out.Input != "",
		Command:   a.typedLine,
		Files:     files{a.Stdin},
		View:      out.View(),
		WantsPlot: a.plotPath != "",
	}
}
