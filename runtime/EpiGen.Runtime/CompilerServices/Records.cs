using System.ComponentModel;
using System.Globalization;
using System.Text;

namespace EpiGen.CompilerServices;

/// <summary>What the generated records share. Each is a sequence of doubles, and may have thousands of them.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Records
{
    /// <summary>Makes a record from exactly as many values as it holds.</summary>
    public static T From<T>(ReadOnlySpan<double> values)
        where T : unmanaged
    {
        T record = default;
        Span<double> members = GeneratedModel.Write(ref record);
        if (values.Length != members.Length)
            throw new ArgumentException(
                $"{typeof(T).Name} holds {members.Length} values, not {values.Length}.",
                nameof(values)
            );
        values.CopyTo(members);
        return record;
    }

    /// <summary>A copy with one value replaced.</summary>
    public static T With<T>(T record, int position, double value)
        where T : unmanaged
    {
        GeneratedModel.Write(ref record)[position] = value;
        return record;
    }

    /// <summary>The position of a member in its group.</summary>
    public static int Position(int member, int first, int count) =>
        (uint)(member - first) < (uint)count
            ? member - first
            : throw new ArgumentOutOfRangeException(
                nameof(member),
                member,
                FormattableString.Invariant($"The group runs from {first} to {first + count - 1}.")
            );

    /// <summary>Whether all values are equal, with NaN equal to itself.</summary>
    public static bool AreEqual<T>(in T a, in T b)
        where T : unmanaged => GeneratedModel.Read(in a).SequenceEqual(GeneratedModel.Read(in b));

    /// <summary>A hash of all values.</summary>
    public static int Hash<T>(in T record)
        where T : unmanaged
    {
        var hash = default(HashCode);
        foreach (double value in GeneratedModel.Read(in record))
            hash.Add(value);
        return hash.ToHashCode();
    }

    /// <summary>The sum of all values.</summary>
    public static double Sum<T>(in T record)
        where T : unmanaged
    {
        double sum = 0;
        foreach (double value in GeneratedModel.Read(in record))
            sum += value;
        return sum;
    }

    /// <summary>Writes the values, each after its name if it has one, in the same way in every culture.</summary>
    /// <returns>Whether there are any.</returns>
    public static bool Print<T>(StringBuilder builder, in T record, IReadOnlyList<string>? names = null)
        where T : unmanaged
    {
        ReadOnlySpan<double> values = GeneratedModel.Read(in record);
        for (int i = 0; i < values.Length; i++)
        {
            if (i > 0)
                builder.Append(", ");
            if (names is not null)
                builder.Append(names[i]).Append(" = ");
            builder.Append(CultureInfo.InvariantCulture, $"{values[i]}");
        }

        return !values.IsEmpty;
    }

    /// <summary>The text of the first value that is not finite, or null.</summary>
    public static string? FirstNotFinite(ReadOnlySpan<double> values, string[] texts)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                return texts[i];
        }

        return null;
    }
}
