using PercolationActors.Host;

return await Cli.RunAsync(args, new Terminal(Console.Out, Console.Error, IsLive: !Console.IsErrorRedirected));
