using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Days;

/// <summary>Two places, by their numbers in the <see cref="Network"/>, visited one after the other.</summary>
internal readonly record struct Link(int From, int To);
