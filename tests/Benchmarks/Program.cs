using PercolationActors.Benchmarks;
using PercolationActors.Benchmarks.Speed;

// A benchmark has one line here. It takes the arguments after its name and gives the exit code.
var benchmarks = new Dictionary<string, (string Usage, Func<string[], int> Run)>
{
    ["speed"] = (SpeedBenchmark.Usage, SpeedBenchmark.Run),
    ["types"] = (TypesBenchmark.Usage, TypesBenchmark.Run),
    ["coverage"] = (CoverageBenchmark.Usage, CoverageBenchmark.Run),
    ["loops"] = (LoopsBenchmark.Usage, LoopsBenchmark.Run),
    ["graphs"] = (GraphBenchmark.Usage, GraphBenchmark.Run),
};

if (args.Length > 0 && benchmarks.TryGetValue(args[0], out var chosen))
    return chosen.Run(args[1..]);

Console.Error.WriteLine("Usage: dotnet run --project tests/Benchmarks -- BENCHMARK");
foreach (var (name, benchmark) in benchmarks)
    Console.Error.WriteLine($"  {name} {benchmark.Usage}");
return 2;
