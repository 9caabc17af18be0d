import com.sun.net.httpserver.HttpServer;
import com.sun.xml.ws.api.message.Header;
import com.sun.xml.ws.api.message.HeaderList;
import com.sun.xml.ws.developer.JAXWSProperties;
import depot.*;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.annotation.Resource;
import javax.jws.WebService;
import javax.xml.namespace.QName;
import javax.xml.transform.stream.StreamSource;
import javax.xml.ws.Endpoint;
import javax.xml.ws.Holder;
import javax.xml.ws.WebServiceContext;
import javax.xml.ws.soap.AddressingFeature;
import javax.xml.ws.soap.MTOMFeature;
import javax.xml.ws.soap.SOAPBinding;

/** Serves depot.wsdl on a free port, prints its address, and writes what each call brought to seen.json. */
public final class Server {
  public abstract static class Behaviour {
    @Resource WebServiceContext context;

    void record(Object... keysAndValues) {
      try {
        Files.writeString(Path.of("seen.json"), Values.json(Values.object(keysAndValues)));
      } catch (IOException error) {
        throw new UncheckedIOException(error);
      }
    }

    String addressing(String local) {
      var headers = (HeaderList) context.getMessageContext().get(JAXWSProperties.INBOUND_HEADER_LIST_PROPERTY);
      Header header = headers.get("http://www.w3.org/2005/08/addressing", local, false);
      return header == null ? null : header.getStringContent();
    }

    int accept(Parcel parcel, int copies, Account account, Holder<Quota> quota) throws RefusedFault {
      record("parcel", parcel, "copies", copies, "token", account.getToken(), "messageId", addressing("MessageID"));
      if (copies < 0) throw new IllegalStateException(parcel.getLabel());
      if (copies > 9) {
        Refusal refusal = new Refusal();
        refusal.setWhy(parcel.getLabel());
        refusal.setLimit(9);
        throw new RefusedFault("Too many", refusal);
      }
      quota.value = new Quota();
      quota.value.setHolder(account.getToken());
      return copies * 2;
    }

    public void notify(String text) {
      record("text", text);
    }

    public byte[] scan(byte[] image) {
      record("image", image);
      byte[] mirrored = new byte[image.length];
      for (int i = 0; i < image.length; i++) mirrored[i] = image[image.length - 1 - i];
      return mirrored;
    }
  }

  @WebService(endpointInterface = "depot.Wrapped", targetNamespace = Values.DEPOT)
  public static class WrappedDepot extends Behaviour implements Wrapped {
    public void ship(Ship input, Account account, Holder<ShipResponse> output, Holder<Quota> quota)
        throws RefusedFault {
      output.value = new ShipResponse();
      output.value.setTotal(accept(input.getParcel(), input.getCopies(), account, quota));
      output.value.setReceipt(input.getParcel());
    }
  }

  @WebService(endpointInterface = "depot.Bare", targetNamespace = Values.DEPOT)
  public static class BareDepot extends Behaviour implements Bare {
    public void ship(ShipIn input, Account account, Holder<ShipOut> output, Holder<Quota> quota) throws RefusedFault {
      output.value = new ShipOut();
      output.value.setTotal(accept(input.getParcel(), input.getCopies(), account, quota));
      output.value.setReceipt(input.getParcel());
    }
  }

  @WebService(endpointInterface = "depot.Rpc", targetNamespace = Values.DEPOT)
  public static class RpcDepot extends Behaviour implements Rpc {
    public void ship(Parcel parcel, int copies, Account account, Holder<Parcel> receipt, Holder<Integer> total,
        Holder<Quota> quota) throws RefusedFault {
      total.value = accept(parcel, copies, account, quota);
      receipt.value = parcel;
    }
  }

  static void publish(HttpServer http, String port, Behaviour depot) {
    String binding = port.endsWith("12") ? SOAPBinding.SOAP12HTTP_BINDING : SOAPBinding.SOAP11HTTP_BINDING;
    Endpoint endpoint = Endpoint.create(binding, depot, new MTOMFeature(), new AddressingFeature(true, false));
    endpoint.setMetadata(List.of(new StreamSource(new File("depot.wsdl"))));
    endpoint.setProperties(Map.of(
        Endpoint.WSDL_SERVICE, new QName(Values.DEPOT, "Depot"), Endpoint.WSDL_PORT, new QName(Values.DEPOT, port)));
    endpoint.publish(http.createContext("/" + port));
  }

  public static void main(String[] arguments) throws IOException {
    HttpServer http = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    for (String version : List.of("11", "12")) {
      publish(http, "Wrapped" + version, new WrappedDepot());
      publish(http, "Bare" + version, new BareDepot());
      publish(http, "Rpc" + version, new RpcDepot());
    }
    http.start();
    System.out.println("http://127.0.0.1:" + http.getAddress().getPort());
  }
}
