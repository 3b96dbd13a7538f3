namespace Dispatch.SystemTests;

/// <summary>Holds a surface of the product against its file in tests/promises. <c>infra/record.sh</c> writes those files.</summary>
internal static class Snapshot
{
    public static void ShouldKeep(this IEnumerable<Promise> surface, string name)
    {
        string path = Repository.PathOf($"tests/promises/{name}.txt"), recording = Environment.GetEnvironmentVariable("DISPATCH_RECORD");
        Promise[] now = [.. surface.Distinct().OrderBy(promise => promise.ToString(), StringComparer.Ordinal)];
        Promise[] before = File.Exists(path) && recording != "breaking" ? [.. File.ReadLines(path).Select(Promise.Parse)] : [];
        now.ShouldNotBeEmpty();
        Refuse(
            [.. Promise.Broken(before, now)],
            $"This breaks {name}.txt. Keep the old form beside the new one: see docs/developing/compatibility.md.");
        if (recording is "additions" or "breaking")
        {
            File.WriteAllText(path, string.Concat(now.Select(promise => $"{promise}\n")));
            return;
        }

        // An addition that was let through unrecorded could be taken away again unnoticed.
        Refuse(
            [.. now.Except(before).Select(promise => $"added: {promise}"), .. before.Except(now).Select(promise => $"lifted: {promise}")],
            $"Nothing is broken, but {name}.txt is behind. To promise this for good, run 'bash infra/record.sh promises' and commit.");
    }

    private static void Refuse(string[] lines, string advice)
    {
        if (lines.Length > 0)
        {
            Assert.Fail(string.Join("\n  ", [advice, .. lines]));
        }
    }
}
