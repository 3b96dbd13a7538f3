namespace Dispatch.Domain.Networks;

internal enum SiteKind
{
    Branch,
    Atm,
    Shop,
}
