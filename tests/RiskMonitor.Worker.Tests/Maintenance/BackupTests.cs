using RiskMonitor.Tests;
using RiskMonitor.TestServers;
using RiskMonitor.Worker.Tests.Notifications;
using static RiskMonitor.TestServers.RiskMonitorProcess;

namespace RiskMonitor.Worker.Tests.Maintenance;

public sealed class BackupTests(SharedServers servers) : IDisposable
{
    private readonly Databases _databases = new(servers);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(Provider.Sqlite, Provider.Sqlite)]
    [InlineData(Provider.Postgres, Provider.Postgres)]
    public async Task Restore_GivesBackEveryRow_AndLeavesTheBackupAsItWas(Provider from, Provider to)
    {
        await using var webhook = await HttpReceiver.StartNewAsync();
        var (db, backup, restored) = (await _databases.NewPortfolioAsync(from, webhook), _databases.NewFile(), await _databases.NewAsync(to));

        var written = (await RunAsync("backup", backup, "--db", db, "--format", "jsonl")).EnsureSuccess();
        var bytes = await File.ReadAllBytesAsync(backup, Cancellation);
        (await RunAsync("restore", backup, "--db", restored)).EnsureSuccess();

        Assert.StartsWith("""{"firms":3,"filings":5,"alerts":""", written.Stdout);
        Assert.Equal(await Databases.RowsAsync(db), await Databases.RowsAsync(restored));
        Assert.Contains("00/1", (await RunAsync("firms", "--search", "00/1", "--db", restored)).EnsureSuccess().Stdout);
        Assert.Equal(bytes, await File.ReadAllBytesAsync(backup, Cancellation));
        Assert.Equal([backup], Directory.GetFileSystemEntries(Path.GetDirectoryName(backup) ?? "", $"{Path.GetFileName(backup)}*"));
        Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(backup) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task Backup_WhileFilingsStreamIn_IsOfOneMoment(Provider provider)
    {
        var (db, backup) = (await _databases.NewAsync(provider), _databases.NewFile());
        await using var worker = await TestWorker.StartAsync(("Db", db));
        var alertsPerFirm = (await worker.RuinAsync("first")).Count;

        var running = RunAsync("backup", backup, "--db", db);
        for (var firm = 0; !running.IsCompleted; firm++)
        {
            await worker.RuinAsync($"{firm}");
        }

        (await running).EnsureSuccess();
        const string Counts = "SELECT (SELECT count(*) FROM firms), (SELECT count(*) FROM filings), (SELECT count(*) FROM assessments), (SELECT count(*) FROM alerts)";
        var (firms, filings, assessments, alerts) = Assert.Single(await Databases.QueryAsync(backup, Counts, row => (row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), row.GetInt32(3))));
        Assert.InRange(firms, 2, int.MaxValue);
        Assert.Equal((2 * firms, 2 * firms, alertsPerFirm * firms), (filings, assessments, alerts));
    }

    [Theory]
    [InlineData(Provider.Sqlite, "There is no file")]
    [InlineData(Provider.Postgres, "holds no RiskMonitor portfolio")]
    public async Task Backup_OfNoPortfolio_WritesNothing(Provider provider, string expected)
    {
        var backup = _databases.NewFile();

        AssertFailed(await RunAsync("backup", backup, "--db", await _databases.NewAsync(provider)), expected);

        Assert.Empty(Directory.GetFileSystemEntries(Path.GetDirectoryName(backup) ?? ""));
    }

    [Fact]
    public async Task Backup_ReplacesNoFile()
    {
        var (db, earlier) = (await _databases.NewPortfolioAsync(Provider.Sqlite), _databases.NewFile());
        await File.WriteAllTextAsync(earlier, "earlier", Cancellation);

        AssertFailed(await RunAsync("backup", earlier, "--db", db), "exists already");

        Assert.Equal("earlier", await File.ReadAllTextAsync(earlier, Cancellation));
    }

    [Fact]
    public async Task Restore_OfWhatIsNoWholeBackup_CreatesNothing()
    {
        var (backup, target) = (_databases.NewFile(), _databases.NewFile());
        (await RunAsync("backup", backup, "--db", await _databases.NewPortfolioAsync(Provider.Sqlite))).EnsureSuccess();
        var whole = await File.ReadAllBytesAsync(backup, Cancellation);
        (byte[] Content, string Expected)[] cases =
        [
            (whole[..(whole.Length / 2)], "damaged or cut short"), (whole[..^100], "damaged or cut short"), ([], "holds no RiskMonitor portfolio"), (whole[1..], "is not a SQLite database"),
        ];

        foreach (var (content, expected) in cases)
        {
            await File.WriteAllBytesAsync(backup, content, Cancellation);
            AssertFailed(await RunAsync("restore", backup, "--db", target), expected);
            Assert.False(File.Exists(target));
        }
    }

    [Theory]
    [InlineData(Provider.Sqlite)]
    [InlineData(Provider.Postgres)]
    public async Task Restore_WaitsForTheWorkerToBeStopped_AndNeverReplacesAPortfolio(Provider provider)
    {
        var (backup, target) = (_databases.NewFile(), await _databases.NewAsync(provider));
        (await RunAsync("backup", backup, "--db", await _databases.NewPortfolioAsync(Provider.Sqlite))).EnsureSuccess();
        await using (await TestWorker.StartAsync(("Db", target)))
        {
            AssertFailed(await RunAsync("restore", backup, "--db", target), "in use by a worker");
        }

        (await RunAsync("restore", backup, "--db", target)).EnsureSuccess();
        await using (var worker = await TestWorker.StartAsync(("Db", target)))
        {
            await worker.FileAsync(MadeUp.Sound(2023, "since"));
        }

        var before = await Databases.RowsAsync(target);
        AssertFailed(await RunAsync("restore", backup, "--db", target), "already holds a portfolio");
        Assert.Equal(before, await Databases.RowsAsync(target));
    }

    public void Dispose() => _databases.Dispose();

    internal static void AssertFailed(ProcessResult result, string expected)
    {
        Assert.Contains(expected, result.Stderr);
        Assert.Equal(1, result.ExitCode);
    }
}
