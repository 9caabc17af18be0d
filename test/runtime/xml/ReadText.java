import java.io.File;
import java.io.UnsupportedEncodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;

/** Beside each XML file, writes the text of its root in UTF-8, or why the JDK's parser refuses the file. */
public class ReadText {
  public static void main(String[] files) throws Exception {
    for (String file : files) {
      String text;
      try {
        var document = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new File(file));
        text = document.getDocumentElement().getTextContent();
      } catch (UnsupportedEncodingException error) {
        text = "unsupported";
      } catch (Exception error) {
        text = error.toString();
      }
      Files.writeString(Path.of(file + ".txt"), text);
    }
  }
}
