namespace RiskMonitor.Monitoring.Corrections;

/// <summary>A rate or covenant that comes again is stored again, so that it outlasts the withdrawal of the import that first brought it.</summary>
internal static class RepeatedRows
{
    // Bounds what a file of all past rates costs when it is imported every day.
    private const int MostCopies = 3;

    /// <param name="copies">The rows in force that say the same.</param>
    /// <param name="next">The first number that is free.</param>
    /// <returns>The number to store it under, which may be that of the earliest repeat; null if it need not be stored.</returns>
    public static int? NumberFor(List<(int Number, long? ImportId)> copies, long? importId, int next) =>
        copies.Exists(copy => copy.ImportId is null || copy.ImportId == importId) ? null
        : copies.Count < MostCopies ? next
        : copies.OrderBy(copy => copy.ImportId).ElementAt(1).Number;
}
