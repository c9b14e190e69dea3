using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using RiskMonitor.Contracts;
using RiskMonitor.TestServers;

namespace RiskMonitor.Benchmarks.Scenarios;

/// <summary>How long pages take with 100,000 statements, beside 10,000. The two workers are asked in turn.</summary>
internal static class Pages
{
    private const int WarmUp = 40;
    private const int Samples = 60;

    private static readonly string[] Paths =
    [
        "/", "/reviews", "/reviews?order=due", "/alerts", "/firms/shown", "/loans", "/covenants", "/imports", "/audit", "/migrations", "/report",
        "/firms", "/firms?watched=true", "/firms?beaverGroup=I", "/firms?grade=8", "/firms?search=shown",
        "/api/v1/portfolio", "/api/v1/reviews", "/api/v1/alerts", "/api/v1/firms", "/api/v1/firms/shown",
    ];

    private static readonly string[] KeptPaths = ["/migrations", "/report"];

    public static async Task RunAsync(Bench bench)
    {
        Bench.Say("Timing pages");

        // The same firm in both, so that its page holds the same.
        var firm = bench.NewPath();
        var filings = Register.Read(bench.Register.Small).GroupBy(filing => filing.FirmId).MaxBy(periods => periods.Count())?.Select(filing => filing with { FirmId = "shown" }) ?? [];
        await File.WriteAllLinesAsync(firm, filings.Select(filing => JsonSerializer.Serialize(filing, MessageJson.Options)));
        await using var small = await StartAsync(bench, bench.Register.Small, firm);
        await using var medium = await StartAsync(bench, bench.Register.Medium, firm);

        async Task CompareAsync(string what, int warmUp, int samples, Func<RiskMonitorProcess, Task<double>> time)
        {
            List<double> onSmall = [], onMedium = [];
            for (var round = 0; round < warmUp + samples; round++)
            {
                onSmall.Add(await time(small));
                onMedium.Add(await time(medium));
            }

            bench.Results.Ratio($"{what} with 100,000", Results.Median(onMedium[warmUp..]), "10,000", Results.Median(onSmall[warmUp..]), "ms", most: 2);
        }

        await CompareAsync("`GET /migrations`, a worker's first,", warmUp: 0, samples: 1, worker => MillisecondsAsync(worker, "/migrations"));
        foreach (var path in Paths)
        {
            await CompareAsync($"`GET {path}`", WarmUp, Samples, worker => MillisecondsAsync(worker, path));
        }

        // These keep their result until the book changes, which the median above would hide.
        foreach (var path in KeptPaths)
        {
            await CompareAsync($"`GET {path}` after a filing", WarmUp / 4, Samples / 4, async worker =>
            {
                var filing = filings.First() with { FirmId = $"{Guid.NewGuid()}" };
                using var response = await worker.Http.PostAsJsonAsync("/api/v1/statements", filing, MessageJson.Options);
                response.EnsureSuccessStatusCode();
                return await MillisecondsAsync(worker, path);
            });
        }
    }

    private static async Task<RiskMonitorProcess> StartAsync(Bench bench, params string[] files)
    {
        var database = await bench.NewPortfolioAsync();
        (await RiskMonitorProcess.RunAsync(["import", .. files, "--db", database])).EnsureSuccess();
        return await RiskMonitorProcess.StartWorkerAsync(["--db", database], Bench.NoSchedule);
    }

    private static async Task<double> MillisecondsAsync(RiskMonitorProcess worker, string path)
    {
        var clock = Stopwatch.StartNew();
        await worker.Http.GetByteArrayAsync(path);
        return clock.Elapsed.TotalMilliseconds;
    }
}
