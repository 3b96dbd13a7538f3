namespace Dispatch.Platform.Storage;

/// <summary>A database server on this machine that was started for a store. Disposing it lets it go.</summary>
internal interface IStoreServer : IAsyncDisposable
{
    /// <summary>A server with no room for its log stops, and so cannot say this itself.</summary>
    bool IsDiskFull { get; }
}
