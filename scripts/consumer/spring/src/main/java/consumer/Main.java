package consumer;

import dev.weir.Signal;
import dev.weir.SignalGraph;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;

@SpringBootApplication
@RestController
public class Main {

    private final Signal<Integer> total;

    Main(SignalGraph graph) {
        total = graph.signal(2).map(price -> price * 11);
    }

    @GetMapping("/total")
    Signal<Integer> total() {
        return total;
    }

    public static void main(String[] args) {
        try (var context = SpringApplication.run(Main.class, "--server.address=127.0.0.1", "--server.port=0")) {
            String port = context.getEnvironment().getProperty("local.server.port");
            String total = WebClient.create("http://127.0.0.1:" + port)
                    .get()
                    .uri("/total")
                    .accept(MediaType.APPLICATION_JSON)
                    .retrieve()
                    .bodyToMono(String.class)
                    .block();
            System.out.println("total " + total);
        }
    }
}
