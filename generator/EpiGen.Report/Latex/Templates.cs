using System.Collections.Concurrent;
using System.Globalization;
using Scriban;
using Scriban.Runtime;

namespace EpiGen.Report.Latex;

/// <summary>The embedded Scriban templates. They hold the words and the layout; every value that reaches them is LaTeX already.</summary>
internal static class Templates
{
    private static readonly ConcurrentDictionary<string, Template> Parsed = new();

    /// <param name="view">Its public properties are the template's <c>it</c>, in snake case.</param>
    public static string Render(string name, object view)
    {
        var context = new TemplateContext(new ScriptObject())
        {
            LimitToString = 0,
            LoopLimit = 0,
            StrictVariables = true,
            EnableRelaxedMemberAccess = false,
            AutoIndent = false,
        };
        context.PushCulture(CultureInfo.InvariantCulture);
        context.PushGlobal(new ScriptObject { ["it"] = view });
        return Parsed.GetOrAdd(name, Load).Render(context).Trim('\n');
    }

    private static Template Load(string name)
    {
        using var reader = new StreamReader(typeof(Templates).Assembly.GetManifestResourceStream(name)!);
        return Template.Parse(reader.ReadToEnd().ReplaceLineEndings("\n"), name);
    }
}
