using PercolationActors.Host;

return await Cli.RunAsync(args, Terminal.OfConsole());
