using System.Runtime.CompilerServices;

namespace Dispatch.Routing.Regions;

/// <summary>Fits a start of service to a node's windows. A refresh is compiled for both kinds, since holes make it far slower.</summary>
internal interface IHoles
{
    /// <inheritdoc cref="RegionNode.FirstFrom"/>
    static abstract float FirstFrom(in RegionNode node, float time);

    /// <inheritdoc cref="RegionNode.LastUpTo"/>
    static abstract float LastUpTo(in RegionNode node, float time);
}

internal readonly struct WithHoles : IHoles
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float FirstFrom(in RegionNode node, float time) => node.FirstFrom(time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float LastUpTo(in RegionNode node, float time) => node.LastUpTo(time);
}

internal readonly struct WithoutHoles : IHoles
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float FirstFrom(in RegionNode node, float time) => float.MaxNative(time, node.Open);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float LastUpTo(in RegionNode node, float time) => float.MinNative(time, node.Close);
}
