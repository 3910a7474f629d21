using System.ComponentModel;

namespace EpiGen.CompilerServices;

/// <summary>One line of the <c>events</c> section.</summary>
/// <param name="Text">Its head, such as <c>when I &gt; 1000</c>, for messages.</param>
/// <param name="IsTimed">True for <c>at</c> and <c>every</c>, false for <c>when</c>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record EventInfo(string Text, bool IsTimed);
