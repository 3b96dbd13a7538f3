using Dispatch.SystemTests;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(SharedFixturesFirst))]

namespace Dispatch.SystemTests;

/// <summary>Tests that share a fixture take turns, so their collections are the longest. Started last, one would run on alone.</summary>
public sealed class SharedFixturesFirst : ITestCollectionOrderer
{
    public IReadOnlyCollection<TTestCollection> OrderTestCollections<TTestCollection>(IReadOnlyCollection<TTestCollection> testCollections)
        where TTestCollection : ITestCollection =>
        [.. testCollections.OrderBy(collection => collection.TestCollectionClassName is null)];
}
